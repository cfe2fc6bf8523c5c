import type { Bindings } from '@comunica/types';
import { factory, termKey } from '../rdf/terms.ts';
import { plural } from '../text/plural.ts';
import { type Algebra, algebra, mentioned, type Operation } from './algebra.ts';
import { variablesText } from './algebra-text.ts';
import { TupleIndex } from './data/tuple-index.ts';
import type { QueryExecution } from './execution.ts';
import { Planner } from './plan/planner.ts';
import type { OuterOperator, Plan } from './plan/report.ts';
import { tokenize } from './query-text.ts';
import { ResultTable, TRIPLE_COLUMNS } from './results/result-table.ts';
import { sourceOperation } from './source.ts';
import { DESCRIBED, describe } from './steps/describe.ts';
import { sliceText } from './steps/modifiers.ts';
import type { Step, StepScope } from './steps/step.ts';
import { QuadTemplate } from './templates.ts';

export interface PlannedQuery {
  readonly plan: Plan;
  /** Fills as the query runs. ASK has none. */
  readonly table?: ResultTable;
  /** Resolves to the answer of an ASK. */
  execute(): Promise<boolean | undefined>;
}

/** A query's solutions as Comunica's form reads them: from our source, through the query's LIMIT and OFFSET. */
interface Solutions extends Plan {
  readonly step: Step;
  readonly operation: Operation;
  readonly skipped: number;
  readonly estimatedRows: number;
  rows(): number;
}

function solutionsOf(
  scope: StepScope,
  plan: (wanted: number) => Step,
  names: string[],
  slice?: Algebra.Slice,
): Solutions {
  const { start = 0, length = Number.POSITIVE_INFINITY } = slice ?? {};
  const step = plan(start + length);
  const source = sourceOperation(scope, step, names);
  const kept = (rows: number): number => Math.max(0, Math.min(length, rows - start));
  const counts = { estimatedRows: kept(step.rows), rows: () => kept(step.measured.rows) };
  return {
    ...counts,
    step,
    skipped: start,
    wanted: start + length,
    operation: slice ? algebra.createSlice(source, start, slice.length) : source,
    outer: slice ? [{ name: 'Slice', description: sliceText(slice), ...counts }] : [],
  };
}

const under = (form: OuterOperator, solutions: Solutions): Plan => ({
  ...solutions,
  outer: [form, ...solutions.outer],
});

/** The parser sorts the variables of `SELECT *` by name. People expect them as they wrote them. */
function columnsOf({ variables }: Algebra.Project, text: string): string[] {
  const names = mentioned(variables);
  const tokens = tokenize(text);
  if (tokens.find(({ kind, text }) => kind === 'variable' || text === '*')?.text !== '*') return [...names];
  const written = tokens.filter(({ kind }) => kind === 'variable').map((token) => token.text.slice(1));
  const isWildcard = /^(?:select|distinct|reduced)$/i.test(
    tokens[tokens.findIndex(({ text }) => text === '*') - 1].text,
  );
  return [...new Set([...(isWildcard ? written : []), ...names])].filter((name) => names.has(name));
}

function select(execution: QueryExecution, columns: string[], solutions: Solutions): PlannedQuery {
  const table = new ResultTable(columns, execution.options.maxRows);
  const variables = columns.map(factory.variable);
  const form = {
    name: 'Select',
    description: variablesText(columns),
    estimatedRows: solutions.estimatedRows,
    rows: () => table.size,
  };
  return {
    plan: under(form, solutions),
    table,
    async execute() {
      const output = await execution.evaluate(algebra.createProject(solutions.operation, variables));
      if (output.type !== 'bindings') throw new Error(`SELECT gave ${output.type}.`);
      await execution.drain<Bindings>(output.bindingsStream, (row) => {
        table.add(columns.map((name) => row.get(name)).map((term) => term && termKey(term)));
      });
      return undefined;
    },
  };
}

function construct(
  execution: QueryExecution,
  scope: StepScope,
  template: Algebra.Pattern[],
  solutions: Solutions,
): PlannedQuery {
  const { terms, budget, options } = execution;
  const table = new ResultTable(TRIPLE_COLUMNS, options.maxRows);
  const filled = new QuadTemplate(scope, template, 'template');
  const estimatedRows = solutions.estimatedRows * template.length;
  const description = `${plural(template.length, 'triple')} a row`;
  return {
    plan: under({ name: 'Construct', description, estimatedRows, rows: () => table.size }, solutions),
    table,
    async execute() {
      const { step, skipped, wanted = Number.POSITIVE_INFINITY } = solutions;
      const { width } = scope.frame;
      const seen = new TupleIndex([0, 1, 2], budget);
      let passed = 0;
      for await (const batch of step.open(scope.frame.unit())) {
        await filled.fill(batch.subarray(Math.max(0, skipped - passed) * width, (wanted - passed) * width), (ids) => {
          if (!seen.isNew(ids, 0)) return;
          filled.requireWritable(ids);
          table.add([terms.key(ids[0]), terms.key(ids[1]), terms.key(ids[2])]);
        });
        passed += batch.length / width;
        if (passed >= wanted) break;
      }
      return undefined;
    },
  };
}

function ask(execution: QueryExecution, solutions: Solutions): PlannedQuery {
  return {
    plan: { ...under({ name: 'Ask' }, solutions), wanted: 1 },
    async execute() {
      const output = await execution.evaluate(algebra.createAsk(solutions.operation));
      if (output.type !== 'boolean') throw new Error(`ASK gave ${output.type}.`);
      const answer = await output.execute();
      // A source that was stopped just ends, and that is not a "no".
      execution.budget.signal.throwIfAborted();
      return answer;
    },
  };
}

/** Splits a query into its form and its pattern. Comunica runs SELECT and ASK, over our source. */
export async function planForm(execution: QueryExecution): Promise<PlannedQuery> {
  const { operation: whole, text } = execution.parsed;
  const from = whole.type === 'from' ? whole : undefined;
  const sliced = from?.input ?? whole;
  // The parser puts LIMIT above every form, where Comunica would count a CONSTRUCT's triples rather than its rows.
  const slice = sliced.type === 'slice' ? sliced : undefined;
  const form = slice?.input ?? sliced;
  const scope = await execution.scope(from);
  const planner = new Planner(scope);
  const solutions = (pattern: Operation, names: Iterable<string>): Solutions =>
    solutionsOf(scope, (wanted) => planner.alone(pattern, wanted), [...names], slice);

  const planned = ((): PlannedQuery => {
    switch (form.type) {
      case 'ask':
        return ask(execution, solutions(form.input, []));
      case 'construct':
        return construct(execution, scope, form.template, solutions(form.input, mentioned(form.template)));
      case 'describe': {
        const resources = planner.alone(slice ? { ...slice, input: form.input } : form.input);
        const [s, p, o] = DESCRIBED.map(factory.variable);
        const triples = solutionsOf(scope, () => describe(scope, resources, form.terms), [...DESCRIBED]);
        return construct(execution, scope, [algebra.createPattern(s, p, o)], triples);
      }
      default: {
        const project = (form.type === 'distinct' || form.type === 'reduced' ? form.input : form) as Algebra.Project;
        const columns = columnsOf(project, text);
        return select(execution, columns, solutions(project === form ? project.input : form, columns));
      }
    }
  })();
  await scope.evaluators.prepare();
  execution.plans.push(planned.plan);
  return planned;
}

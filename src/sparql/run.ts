import type { RdfDocument } from '../document/document.ts';
import type { Profile } from '../profile/profile.ts';
import { Problem } from '../task/problem.ts';
import { type Algebra, descendants, isOperator } from './algebra.ts';
import { type ExecutionOptions, QueryExecution } from './execution.ts';
import { patternFault } from './expressions/regex.ts';
import { warningsOf } from './plan/report.ts';
import { planForm } from './query-forms.ts';
import type { ResultTable } from './results/result-table.ts';
import { type PlannedUpdate, planUpdate, updatesIn } from './update/operations.ts';
import { leavingGraphs, previewOf, type UpdatePreview } from './update/overlay.ts';

export interface SparqlOutcome {
  /** Its `incomplete` says why the result is not whole, when it is not. */
  readonly profile: Profile;
  /** For SELECT, CONSTRUCT and DESCRIBE. */
  readonly table?: ResultTable;
  /** For an ASK that finished. */
  readonly answer?: boolean;
  /** For an update that finished: what it would do. It has not been applied. */
  readonly preview?: UpdatePreview;
  /** What the user should know before relying on it. */
  readonly caution?: string;
}

export interface RunOptions extends ExecutionOptions {
  /** Called once the plan is made, with the table that the rows will arrive in. */
  readonly onPlanned?: (warnings: readonly string[], table?: ResultTable) => void;
}

export interface QueryPlan {
  readonly profile: Profile;
  /** Why the query looks ruinous or mistaken; empty when it does not. */
  readonly warnings: readonly string[];
}

function begin(
  document: RdfDocument,
  text: string,
  options: ExecutionOptions,
): [QueryExecution, Algebra.Update[] | undefined] {
  const execution = new QueryExecution(document, text, options);
  return [execution, updatesIn(execution.parsed.operation)];
}

function patternFaults({ parsed }: QueryExecution): string[] {
  return [...descendants(parsed.operation)].flatMap(
    (part) => (isOperator(part, 'regex', 'replace') && patternFault(part as Algebra.OperatorExpression)) || [],
  );
}

function planOperation(execution: QueryExecution, update: Algebra.Update): Promise<PlannedUpdate> {
  return execution.phase('plan', async () => {
    const planned = await planUpdate(execution, update);
    execution.plans.push(planned.plan);
    return planned;
  });
}

/** Plans a query or an update, and runs nothing: it reads no match and makes no request. */
export async function planQuery(document: RdfDocument, text: string, options: ExecutionOptions): Promise<QueryPlan> {
  const [execution, updates] = begin(document, text, options);
  const stopped = await execution.attempt(async () => {
    if (!updates) await execution.phase('plan', () => planForm(execution));
    for (const update of updates ?? []) await planOperation(execution, update);
  });
  if (stopped) throw stopped;
  return {
    profile: execution.profile(),
    warnings: [...new Set([...patternFaults(execution), ...execution.plans.flatMap(warningsOf)])],
  };
}

/** Runs a query, or works out an update. It never alters the document. Being stopped is an outcome, not an error. */
export async function runQuery(document: RdfDocument, text: string, options: RunOptions): Promise<SparqlOutcome> {
  const [execution, updates] = begin(document, text, options);
  let table: ResultTable | undefined;
  let answer: boolean | undefined;
  let preview: UpdatePreview | undefined;

  const stopped = await execution.attempt(async () => {
    if (!updates) {
      const planned = await execution.phase('plan', () => planForm(execution));
      table = planned.table;
      options.onPlanned?.(warningsOf(planned.plan), table);
      answer = await execution.phase('execute', planned.execute);
      return;
    }
    // Each operation is planned only when its turn comes, since it must see what the earlier ones did.
    for (const update of updates) {
      const planned = await planOperation(execution, update);
      options.onPlanned?.(warningsOf(planned.plan));
      await execution.phase('execute', planned.execute);
    }
    const gap = execution.profile({}).incomplete;
    if (gap)
      throw new Problem(`The update would rest on an incomplete answer. ${gap}`, { hint: 'Nothing was changed.' });
    preview = await execution.phase('execute', () => previewOf(execution));
  });
  const rows = table?.size ?? preview?.lines.length;
  const caution = patternFaults(execution)[0] ?? (preview && leavingGraphs(execution, preview));
  return { profile: execution.profile({ rows, stopped }), table, answer, preview, caution };
}

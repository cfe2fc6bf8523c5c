// SHACL defines pre-binding as a join of every basic pattern with a table of the bound values. That is done here, on
// the algebra, with a row for each of many focus nodes and a column that numbers them, so one query answers for all.
// A LIMIT, or an aggregate over all rows, would mix the rows up, so such a query is run once for each.
import type { RdfDocument } from '../../../document/document.ts';
import type { Prefixes } from '../../../rdf/prefixes.ts';
import { factory, type Term } from '../../../rdf/terms.ts';
import { type Algebra, algebra, descendants, mentioned, type Operation } from '../../../sparql/algebra.ts';
import { parseQuery } from '../../../sparql/parse.ts';
import { queryPrefixes } from '../../../sparql/query-prefixes.ts';
import { runQuery } from '../../../sparql/run.ts';
import { describeError, Problem } from '../../../task/problem.ts';
import { illFormed } from '../shapes-graph.ts';
import type { BoundQuery, QuerySolution } from './answers.ts';

export interface QuerySetting {
  readonly form: 'select' | 'ask';
  readonly prefixes: Prefixes;
  readonly data: RdfDocument;
  readonly shapes: RdfDocument;
  /** Bound alike in every run, such as a component's parameters. */
  readonly constants: QuerySolution;
  /** The variables that each run binds. */
  readonly bound: readonly string[];
}

const ROW = '_row';
const BATCH = 500;
const TIME_LIMIT_MS = 30_000;
const refuse = (): Promise<never> => Promise.reject(new Problem('A shape’s query may not use the network.'));

const operationsIn = (node: unknown): Operation[] => [...descendants(node)].filter((part) => 'type' in part);
const isVariable = (term: Term, name: string): boolean => term.termType === 'Variable' && term.value === name;
const isShapesGraph = (part: Operation): part is Algebra.Graph =>
  part.type === 'graph' && isVariable(part.name, 'shapesGraph');

/** What SHACL forbids in a query with pre-bound variables. */
function requireBindable(whole: Operation, { bound, constants }: QuerySetting): void {
  const parts = operationsIn(whole);
  const top = parts.find(({ type }) => type === 'project' || type === 'ask');
  for (const part of parts) {
    if (part.type === 'service' || (bound.length > 0 && (part.type === 'minus' || part.type === 'values'))) {
      throw illFormed(`SHACL does not allow ${part.type.toUpperCase()} in its queries.`);
    }
    if (part.type === 'extend' && [...bound, ...Object.keys(constants)].includes(part.variable.value)) {
      throw illFormed(`Its query may not assign to $${part.variable.value}, which is bound beforehand.`);
    }
    if (part.type !== 'project' || part === top || !bound.includes('this') || mentioned(part.variables).has('this'))
      continue;
    throw illFormed('Each subquery must return $this.');
  }
}

function tableOf(names: readonly string[], rows: readonly QuerySolution[]): Operation {
  const filled = rows.map((row) => Object.fromEntries(names.flatMap((name) => (row[name] ? [[name, row[name]]] : []))));
  return algebra.createValues(names.map(factory.variable), filled as Algebra.Values['bindings']);
}

/** EXISTS is left alone, as it sees the variables of the row that it tests. `given` replaces whole parts. */
function preBound(
  node: Operation,
  table: Operation,
  given: ReadonlyMap<Operation, Operation>,
  isInExists = false,
): Operation {
  const within = (child: unknown): unknown => {
    if (Array.isArray(child)) return child.map(within);
    const isOperation = typeof (child as Operation | undefined)?.type === 'string';
    return isOperation ? preBound(child as Operation, table, given, isInExists || node.type === 'expression') : child;
  };
  const replaced = given.get(node);
  if (replaced) return replaced;
  if (node.type === 'values') return node;
  if (node.type === 'bgp' || node.type === 'path') return isInExists ? node : algebra.createJoin([table, node], false);
  const copy = Object.fromEntries(
    Object.entries(node).map(([key, child]) => [key, within(child)]),
  ) as unknown as Operation;
  if (isInExists || (copy.type !== 'project' && copy.type !== 'group')) return copy;
  if (copy.type === 'group' && copy.variables.length === 0) {
    // All rows are one group, of the one binding there is.
    const [row] = (table as Algebra.Values).bindings;
    const bind = (input: Operation, name: string): Operation =>
      algebra.createExtend(input, factory.variable(name), algebra.createTermExpression(row[name]));
    return Object.keys(row).reduce(bind, copy);
  }
  const names = new Set([...mentioned(copy.variables), ...mentioned((table as Algebra.Values).variables)]);
  return { ...copy, variables: [...names].map(factory.variable) };
}

async function solutionsOf(
  document: RdfDocument,
  operation: Operation,
  signal?: AbortSignal,
): Promise<QuerySolution[]> {
  const network = { select: refuse, load: refuse };
  const options = { operation, network, signal, unionDefaultGraph: true, timeLimitMs: TIME_LIMIT_MS };
  const { table, profile, caution } = await runQuery(document, '', options);
  signal?.throwIfAborted();
  if (!table || profile.incomplete || caution) throw new Problem(profile.incomplete ?? caution ?? 'It gave no rows.');
  return Array.from(table.rows(), (row) => Object.fromEntries(table.columns.map((name, at) => [name, row[at]])));
}

function parse(text: string, { form, prefixes, shapes }: QuerySetting): Operation {
  let operation: Operation;
  try {
    ({ operation } = parseQuery(text, {
      prefixes: queryPrefixes({ ...shapes.prefixes, ...prefixes }),
      base: shapes.base,
    }));
  } catch (error) {
    throw illFormed(`Its query is not valid SPARQL. ${describeError(error)}`);
  }
  let inner = operation;
  while (['slice', 'distinct', 'reduced', 'from'].includes(inner.type)) inner = (inner as Algebra.Slice).input;
  if (inner.type !== (form === 'ask' ? 'ask' : 'project'))
    throw illFormed(`sh:${form} takes a query that starts with ${form.toUpperCase()}.`);
  return inner.type === 'ask' ? algebra.createDistinct(algebra.createProject(inner.input, [])) : operation;
}

/** An ASK has one solution when its answer is yes. */
export function boundQuery(text: string, setting: QuerySetting): BoundQuery {
  const operation = parse(text, setting);
  requireBindable(operation, setting);
  const parts = operationsIn(operation);
  const used = mentioned(operation);
  const constants = Object.keys(setting.constants).filter((name) => used.has(name));
  const names = [ROW, ...setting.bound, ...constants];
  const isAlone = parts.some((part) => part.type === 'slice' || (part.type === 'group' && part.variables.length === 0));

  async function runBatch(bindings: readonly QuerySolution[], signal?: AbortSignal): Promise<QuerySolution[][]> {
    const rows = bindings.map((row, at) => ({ ...setting.constants, ...row, [ROW]: factory.literal(String(at)) }));
    const table = tableOf(names, rows);
    const given = new Map<Operation, Operation>();
    for (const part of parts.filter(isShapesGraph)) {
      const columns = [...new Set([...names, ...mentioned(part.input)])];
      const select = algebra.createProject(preBound(part.input, table, given), columns.map(factory.variable));
      given.set(part, tableOf(columns, await solutionsOf(setting.shapes, select, signal)));
    }
    const answers = bindings.map((): QuerySolution[] => []);
    for (const solution of await solutionsOf(setting.data, preBound(operation, table, given), signal)) {
      answers[Number(solution[ROW]?.value)].push(solution);
    }
    return answers;
  }

  const predicates = parts.flatMap((part) =>
    part.type === 'pattern' ? part.predicate : part.type === 'link' ? part.iri : [],
  );
  const readsAny =
    predicates.some(({ termType }) => termType === 'Variable') ||
    parts.some(({ type }) => ['nps', 'ZeroOrMorePath', 'ZeroOrOnePath', 'graph'].includes(type));
  return {
    predicates: readsAny ? undefined : predicates,
    isLocal: parts.every((part) =>
      part.type === 'pattern' ? isVariable(part.subject, 'this') : part.type !== 'path' && part.type !== 'graph',
    ),
    async run(bindings, signal) {
      const answers: QuerySolution[][] = [];
      while (answers.length < bindings.length) {
        answers.push(
          ...(await runBatch(bindings.slice(answers.length, answers.length + (isAlone ? 1 : BATCH)), signal)),
        );
      }
      return answers;
    },
  };
}

import { DEFAULT_GRAPH, type TermId } from '../../document/term-id.ts';
import { termText } from '../../rdf/term-text.ts';
import { type NamedNode, quadOf } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { type Algebra, algebra, type Operation } from '../algebra.ts';
import { Stopped } from '../budget.ts';
import { asForeign } from '../data/query-terms.ts';
import type { QueryExecution } from '../execution.ts';
import { Planner } from '../plan/planner.ts';
import type { Plan } from '../plan/report.ts';
import { QuadTemplate } from '../templates.ts';
import { contentsOf, QuadSet, removeAll } from './overlay.ts';

/** One operation of an update. Executing it alters only the overlay. */
export interface PlannedUpdate {
  readonly plan: Plan;
  execute(): Promise<void>;
}

type GraphName = NamedNode | 'DEFAULT' | 'NAMED' | 'ALL';
type GraphOperation = Exclude<Algebra.Update, Algebra.DeleteInsert>;

/** The operations of an update in order, or undefined for a query. */
export function updatesIn(operation: Operation): Algebra.Update[] | undefined {
  switch (operation.type) {
    case 'compositeupdate':
      return operation.updates.flatMap((update) => updatesIn(update) ?? []);
    case 'deleteinsert':
    case 'load':
    case 'clear':
    case 'create':
    case 'drop':
    case 'add':
    case 'move':
    case 'copy':
      return [operation];
    default:
      return undefined;
  }
}

async function deleteInsert(execution: QueryExecution, operation: Algebra.DeleteInsert): Promise<PlannedUpdate> {
  const { delete: deletions = [], insert = [], where = algebra.createBgp([]) } = operation;
  const using = where.type === 'from' ? where : undefined;
  const scope = await execution.scope(using);
  const step = new Planner(scope).alone(using?.input ?? where);
  await scope.evaluators.prepare();
  const deleting = new QuadTemplate(scope, deletions, 'delete');
  const inserting = new QuadTemplate(scope, insert, `update ${execution.plans.length}`);
  const [removed, added] = [new QuadSet(execution), new QuadSet(execution)];
  const description = `delete ${deletions.length} and insert ${plural(insert.length, 'triple')} a row`;
  const estimatedRows = step.rows * (deletions.length + insert.length);

  return {
    plan: {
      outer: [{ name: 'DeleteInsert', description, estimatedRows, rows: () => removed.size + added.size }],
      step,
    },
    async execute() {
      // The quads wait in sets, so that nothing changes while the pattern is matched.
      for await (const batch of step.open(scope.frame.unit())) {
        await deleting.fill(batch, (ids) => removed.addIds(ids));
        await inserting.fill(batch, (ids) => {
          inserting.requireWritable(ids);
          added.addIds(ids);
        });
      }
      await removeAll(execution, removed, using ? new Set([DEFAULT_GRAPH]) : scope.defaultGraphs.ids);
      await added.each((quad) => execution.dataset.add(quad));
    },
  };
}

async function load(execution: QueryExecution, { source, destination }: Algebra.Load): Promise<void> {
  const { options, budget, dataset, plans } = execution;
  const loaded = new QuadSet(execution);
  for (const quad of await options.network.load(source.value, budget.signal)) {
    const { subject, predicate, object, graph } = asForeign(quad, `load ${plans.length}`);
    loaded.add(quadOf(subject, predicate, object, destination ?? graph));
    if (budget.spend(64)) await budget.pause();
  }
  await loaded.each((quad) => dataset.add(quad));
}

/** A document holds no empty graphs, so a graph exists just when it has triples, and dropping one is clearing it. */
async function onGraphs(execution: QueryExecution, operation: GraphOperation): Promise<void> {
  const { dataset, terms } = execution;
  const idsOf = (name: GraphName): TermId[] => {
    if (typeof name !== 'string') return [terms.id(name)];
    if (name === 'DEFAULT') return [DEFAULT_GRAPH];
    return [...dataset.graphIds()].filter((id) => name === 'ALL' || id !== DEFAULT_GRAPH);
  };
  const clear = async (name: GraphName): Promise<void> =>
    (await contentsOf(execution, idsOf(name))).each((quad) => dataset.remove(quad));

  switch (operation.type) {
    case 'load':
      return load(execution, operation);
    case 'clear':
    case 'drop':
      return clear(operation.source);
    case 'create':
      if (dataset.isEmpty(idsOf(operation.source)[0])) return;
      throw new Problem(`The graph <${operation.source.value}> exists already.`, {
        hint: 'Write CREATE SILENT to pass over that.',
      });
    default: {
      const [[from], [to]] = [idsOf(operation.source), idsOf(operation.destination)];
      if (from === to) return;
      const contents = await contentsOf(execution, [from]);
      // COPY and MOVE empty their destination, so a mistyped source would wipe it out.
      if (contents.size === 0 && from !== DEFAULT_GRAPH) {
        throw new Problem(`There is no graph <${terms.term(from).value}>.`, { hint: 'Check its name.' });
      }
      if (operation.type !== 'add') await clear(operation.destination);
      await contents.each(([s, p, o]) => dataset.add([s, p, o, to]));
      if (operation.type === 'move') await clear(operation.source);
    }
  }
}

export async function planUpdate(execution: QueryExecution, operation: Algebra.Update): Promise<PlannedUpdate> {
  if (operation.type === 'deleteinsert') return deleteInsert(execution, operation);
  const { type, source, silent } = operation;
  const names = [source, 'destination' in operation ? operation.destination : undefined].flatMap((name) =>
    typeof name === 'object' ? termText(name, execution.parsed.prefixes) : (name ?? []),
  );
  return {
    plan: { outer: [{ name: type[0].toUpperCase() + type.slice(1), description: names.join(' to ') }] },
    execute: () =>
      onGraphs(execution, operation).catch((error) => {
        if (!silent || error instanceof Stopped || execution.budget.signal.aborted) throw error;
      }),
  };
}

import { fault } from '../../net/http-faults.ts';
import { groupBy } from '../../rdf/group-by.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { hasBlankNode } from '../../rdf/term-parts.ts';
import { factory, type Quad, quadKeys, quadOf } from '../../rdf/terms.ts';
import { describeError, Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { ask, update } from '../protocol/sparql-client.ts';
import { SparqlWriter } from '../protocol/sparql-text.ts';
import type { PendingWrite } from './baseline.ts';
import { type BlankOperation, blankOperations } from './blank-operations.ts';
import { isInDefault, placeInUnion } from './placing.ts';
import { presentIn, type Store, spellingsOf } from './store-check.ts';
import { hasUnionDefault } from './store-graphs.ts';

const MOST_CHANGES = 10_000;
/** Virtuoso cannot compile a much longer operation. */
const TRIPLES_AN_OPERATION = 500;

export interface WriteTarget extends Store {
  /** Where the document's default graph belongs. Its named graphs keep their names. */
  readonly graph?: string;
}

export interface UpdatePlan {
  /** Empty when there is nothing to write. */
  readonly update: string;
  /** The triples to remove that the store no longer has, which means that someone else has been there. */
  readonly missing: readonly Quad[];
  /** The changes without blank nodes that will show in the store. */
  readonly removing: readonly Quad[];
  readonly adding: readonly Quad[];
  /** Where the default graph is the union of all: the named graphs that the update changes. */
  readonly graphs: readonly string[];
  readonly signs: readonly BlankOperation['sign'][];
}

function dataOperations(keyword: string, quads: readonly Quad[], block: (part: Quad[]) => string): string[] {
  const operations: string[] = [];
  for (let start = 0; start < quads.length; start += TRIPLES_AN_OPERATION) {
    operations.push(`${keyword} {\n${block(quads.slice(start, start + TRIPLES_AN_OPERATION))}}`);
  }
  return operations;
}

/** Asks the store what it has now, and writes the update. It changes nothing. */
export async function planUpdate(
  target: WriteTarget,
  pending: PendingWrite,
  prefixes: Prefixes,
  options: TaskOptions = {},
): Promise<UpdatePlan> {
  const size = pending.removed.length + pending.added.length;
  if (size > MOST_CHANGES) {
    const message = `That is ${plural(size, 'change')}, and one update carries at most ${plural(MOST_CHANGES, 'change')}.`;
    throw new Problem(message, { hint: 'Undo some of them, or send the whole graph to the store.' });
  }
  const home = target.graph === undefined ? undefined : factory.namedNode(target.graph);
  const needsPlacing = !home && [...pending.removed, ...pending.added].some(isInDefault);
  const isUnion = needsPlacing && (await hasUnionDefault(target, options.signal));
  const place = isUnion
    ? await placeInUnion(target, pending, prefixes, options)
    : ({ subject, predicate, object }: Quad): Quad[] => [quadOf(subject, predicate, object, home)];
  const placed = (quads: readonly Quad[], hasBlank: boolean): Quad[] =>
    quads.filter((quad) => hasBlankNode(quad) === hasBlank).flatMap((quad) => (isInDefault(quad) ? place(quad) : quad));
  const [removed, added] = [placed(pending.removed, false), placed(pending.added, false)];
  const blankChanges: PendingWrite = {
    removed: placed(pending.removed, true),
    added: placed(pending.added, true),
    withBlankNodes: placed(pending.withBlankNodes, true),
  };

  const writer = new SparqlWriter(prefixes);
  const present = await presentIn(target, [...removed, ...added], options);
  const removing = removed.filter((quad) => present.has(quad));
  const inEachSpelling = ({ subject, predicate, object }: Quad): string =>
    `${writer.term(subject)} ${writer.term(predicate)} ${spellingsOf(object, target, writer).join(', ')}`;
  const blank = await blankOperations(target, blankChanges, writer, options);
  const operations = [
    // Virtuoso 7.2.5 leaves texts that have a language where one DELETE DATA spans several graphs.
    ...[...groupBy(removing, ({ graph }) => graph.value).values()].flatMap((quads) =>
      dataOperations('DELETE DATA', quads, (part) => writer.block(part, inEachSpelling)),
    ),
    ...blank.map(({ text }) => text),
    ...dataOperations('INSERT DATA', added, (part) => writer.block(part)),
  ];
  const changed = [...removing, ...added, ...blankChanges.removed, ...blankChanges.added];
  // In a union, a triple that is put into a named graph still shows, and one that is removed must not.
  const tripleKey = (quad: Quad): string => quadKeys(quad).slice(0, 3).join(' ');
  const staying = new Set(isUnion ? added.map(tripleKey) : []);
  const gone = removing.filter((quad) => !staying.has(tripleKey(quad)));
  const shown = isUnion ? pending.removed.filter((quad) => isInDefault(quad) && !hasBlankNode(quad)) : [];
  const goneKeys = new Set(gone.map(tripleKey));
  return {
    graphs: isUnion ? [...new Set(changed.map(({ graph }) => graph.value))].filter(Boolean).sort() : [],
    update: operations.length > 0 ? `${writer.prologue}${writer.prologue && '\n'}${operations.join(' ;\n')}\n` : '',
    missing: removed.filter((quad) => !present.has(quad)),
    removing: [...gone, ...shown.filter((quad) => goneKeys.has(tripleKey(quad)))],
    signs: blank.map(({ sign }) => sign),
    adding: added.filter((quad) => !present.has(quad)),
  };
}

/** For each change that can be looked for, whether it shows in the store. */
async function effectsOf(store: Store, { removing, adding, signs }: UpdatePlan): Promise<boolean[]> {
  const present = await presentIn(store, [...removing, ...adding]);
  const effects = [...removing.map((quad) => !present.has(quad)), ...adding.map((quad) => present.has(quad))];
  for (const { query, expected } of signs) {
    effects.push((await ask(store.connection, query, { fresh: true })) === expected);
  }
  return effects;
}

/**
 * Sends the update, then looks whether it took effect, since a query endpoint or a login page also answers with
 * status 200. Rejects when nothing was written, and otherwise resolves to any doubt that the user should know of.
 * It takes no signal: a store carries on with an update that its sender has given up on.
 */
export async function applyUpdate(store: Store, plan: UpdatePlan): Promise<string | undefined> {
  if (plan.update === '') return undefined;
  const { name } = store.connection;
  await update(store.connection, plan.update);
  let effects: boolean[];
  try {
    effects = await effectsOf(store, plan);
  } catch (error) {
    return `${name} accepted the update, but could not be asked whether it took effect. ${describeError(error)}`;
  }
  const failed = effects.filter((shows) => !shows).length;
  if (failed === 0) return undefined;
  if (failed < effects.length) {
    return `${name} accepted the update, but does not show ${plural(failed, 'change')}. Open the graph again to see what it holds.`;
  }
  const message = `${name} reported no error, but none of the changes shows in it.`;
  throw fault('bad-reply', message, 'Check the update address under Settings, Connections, and your right to write.');
}

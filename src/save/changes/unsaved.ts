import type { Change } from '../../document/change.ts';
import type { RdfDocument } from '../../document/document.ts';
import { movesTo, type RowMove } from '../../document/row-order.ts';
import { namespaceOf } from '../../rdf/prefixes.ts';
import type { Quad } from '../../rdf/terms.ts';
import { prefixEdits } from '../prefix-edits.ts';

/** A row that differs from the last save: added if it has no `before`, removed if it has no `after`. */
export interface RowChange {
  readonly row: number;
  readonly before?: Quad;
  readonly after?: Quad;
}

export type Declaration = readonly [prefix: string, namespace: string];

export interface PrefixChange {
  readonly before?: Declaration;
  readonly after?: Declaration;
}

/** In file order. */
export function rowChanges({ graph, sinceSave }: RdfDocument): RowChange[] {
  const { replaced, removed, added } = sinceSave.edits(graph);
  const changes: RowChange[] = [
    ...replaced,
    ...removed.map(({ row, quad }) => ({ row, before: quad })),
    ...added.map(({ row, quad }) => ({ row, after: quad })),
  ];
  return changes.sort((a, b) => graph.rows.compare(a.row, b.row));
}

export function prefixChanges({ saved, prefixes }: RdfDocument): PrefixChange[] {
  const { changed, added } = prefixEdits(saved.prefixes, prefixes);
  return [
    ...Array.from(changed, ([prefix, after]): PrefixChange => ({ before: [prefix, saved.prefixes[prefix]], after })),
    ...added.map((after) => ({ after })),
  ];
}

/** What puts the rows back in the order of the last save. */
function movesBack({ graph, sinceSave }: RdfDocument): RowMove[] {
  const order = sinceSave.earlierOrder(graph);
  return order ? movesTo(graph.rows.allInOrder(), order) : [];
}

export function revertRows(changes: readonly RowChange[], label: string): Change {
  const restored = changes.filter(({ before }) => before);
  return {
    label,
    removed: changes.flatMap(({ after }) => after ?? []),
    added: restored.flatMap(({ before }) => before ?? []),
    rows: restored.map(({ row }) => row),
  };
}

/** The prefix goes back to where it stood among the others. */
export function revertPrefix({ saved, prefixes }: RdfDocument, { before, after }: PrefixChange): Change {
  const kept = Object.entries(prefixes).filter(([prefix]) => prefix !== after?.[0]);
  const now = Object.fromEntries(before ? [...kept, before] : kept);
  const inSavedOrder = Object.keys(saved.prefixes).filter((prefix) => namespaceOf(prefix, now) !== undefined);
  const ordered = Object.fromEntries(inSavedOrder.map((prefix) => [prefix, now[prefix]]));
  return { label: 'Revert prefix', removed: [], added: [], prefixes: { ...ordered, ...now } };
}

/** Back to the last save in one step: its triples, their order, its prefixes and its text. */
export function revertAll(document: RdfDocument): Change {
  const { saved, source } = document;
  const moves = movesBack(document);
  return {
    ...revertRows(rowChanges(document), 'Revert all changes'),
    arrangement: moves.length > 0 ? { fresh: 0, moves } : undefined,
    prefixes: saved.prefixes,
    origin: saved.source === source ? undefined : { source: saved.source, delta: saved.delta, isSaved: true },
  };
}

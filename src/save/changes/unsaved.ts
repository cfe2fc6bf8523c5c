import type { Change } from '../../document/change.ts';
import type { RdfDocument } from '../../document/document.ts';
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

/** The quads as they were last saved, in their order. */
export function* savedQuads(document: RdfDocument): Generator<Quad> {
  const { graph } = document;
  const changes = rowChanges(document);
  let next = 0;
  for (const row of graph.rows.inOrder()) {
    for (; next < changes.length && graph.rows.compare(changes[next].row, row) <= 0; next++) {
      const { before } = changes[next];
      if (before) yield before;
    }
    if (changes[next - 1]?.row !== row) yield graph.quad(row);
  }
  for (const { before } of changes.slice(next)) if (before) yield before;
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

/** Back to the last save in one step. The text comes back too, if what was saved was a source as it stood. */
export function revertAll(document: RdfDocument): Change {
  const { saved, source } = document;
  const origin = saved.source !== source && saved.delta.isEmpty ? { source: saved.source } : undefined;
  return { ...revertRows(rowChanges(document), 'Revert all changes'), prefixes: saved.prefixes, origin };
}

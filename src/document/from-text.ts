import type { Quad } from '../rdf/terms.ts';
import { quadKey } from '../rdf/terms.ts';
import { AT_END, type Change } from './change.ts';
import type { RdfDocument } from './document.ts';

/**
 * The one change that turns a document into another, just read from edited text, with the rows in that text's order.
 * Rows cannot move, so a quad that must stand elsewhere is taken out and put into the row where it belongs.
 */
export function changeToMatch(document: RdfDocument, edited: RdfDocument): Change {
  const rows = document.graph.rows.inOrder();
  const before = Array.from(document.graph.quads(rows));
  const after = Array.from(edited.graph.quads());
  const isSame = (a: Quad | undefined, b: Quad | undefined): boolean =>
    a !== undefined && b !== undefined && quadKey(a) === quadKey(b);

  // Where the text lost triples, the rows at the end can stay, and the gap is left in the middle.
  let tail = 0;
  if (after.length < before.length) {
    while (tail < after.length && isSame(before[before.length - 1 - tail], after[after.length - 1 - tail])) tail++;
  }
  const removed: Quad[] = [];
  const added: Quad[] = [];
  const places: number[] = [];
  for (let index = 0; index < Math.max(before.length, after.length) - tail; index++) {
    const quad = index < after.length - tail ? after[index] : undefined;
    if (isSame(before[index], quad)) continue;
    if (index < before.length) removed.push(before[index]);
    if (!quad) continue;
    added.push(quad);
    places.push(index < rows.length ? rows[index] : AT_END);
  }
  const { source, prefixes } = edited;
  return { label: 'Edit source', removed, added, rows: places, prefixes, origin: { source } };
}

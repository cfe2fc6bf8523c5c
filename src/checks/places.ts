import type { Graph } from '../document/graph.ts';
import { NO_ROW } from '../document/row-table.ts';
import { NO_TERM, type TermId } from '../document/term-id.ts';
import { type TermKey, termFromKey } from '../rdf/terms.ts';
import type { CheckFinding } from './finding.ts';

/** The named resource that a blank node, such as a restriction, belongs to. Any other term is its own. */
export function ownerOf({ terms, index }: Graph, key: TermKey): TermKey {
  if (!key.startsWith('_:')) return key;
  const above = new Set([terms.find(termFromKey(key))]);
  for (const node of above) {
    if (node === NO_TERM) break;
    if (!terms.key(node).startsWith('_:')) return terms.key(node);
    for (const pointer of index.ids('osp', node)) above.add(pointer);
  }
  return key;
}

function firstRow({ index, rows }: Graph, subject: TermId, predicate: TermId, object: TermId): number {
  const ids: TermId[] = [];
  for (const graph of index.graphs()) index.match(subject, predicate, object, graph, ids);
  let first = NO_ROW;
  for (let at = 0; at < ids.length; at += 4) {
    const row = rows.find(ids[at], ids[at + 1], ids[at + 2], ids[at + 3]);
    if (first === NO_ROW || rows.compare(row, first) < 0) first = row;
  }
  return first;
}

/** The row that shows a finding best: its triple, from either end; else its property; else its resource's first. */
export function rowOfFinding(graph: Graph, finding: Pick<CheckFinding, 'focus' | 'predicate' | 'value'>): number {
  const idOf = (key?: TermKey): TermId => (key !== undefined && graph.terms.find(termFromKey(key))) || -1;
  const [focus, predicate, value] = [finding.focus, finding.predicate, finding.value].map(idOf);
  const patterns = [
    [focus, predicate, value],
    [value, NO_TERM, focus],
    [focus, predicate, NO_TERM],
    [focus, NO_TERM, value],
    [focus, NO_TERM, NO_TERM],
    [NO_TERM, NO_TERM, focus],
  ];
  for (const [s, p, o] of patterns) {
    const row = s < 0 || p < 0 || o < 0 ? NO_ROW : firstRow(graph, s, p, o);
    if (row !== NO_ROW) return row;
  }
  return NO_ROW;
}

import { literalValue } from '../../rdf/literal-value.ts';
import type { Literal } from '../../rdf/terms.ts';
import type { Graph } from '../graph.ts';
import type { TermId } from '../term-id.ts';

export interface TableSortKey {
  readonly id: TermId;
  readonly kind: number;
  readonly value: number;
  text: string;
}

const KINDS = { number: 0, date: 1, text: 2, iri: 3, blank: 4, triple: 5 };
const KIND_BY_MARK: Readonly<Record<string, number>> = { '"': KINDS.text, _: KINDS.blank, '[': KINDS.triple };

/** `numeric` puts "item 2" before "item 10", and orders integers too long for a double to tell apart. */
const { compare: compareText } = new Intl.Collator('en', { numeric: true });

export function sortKey(graph: Graph, id: TermId, text: string): TableSortKey {
  const key = graph.terms.key(id);
  const typed = key[0] === '"' && !key.endsWith('"') ? literalValue(graph.terms.term(id) as Literal) : undefined;
  const kind = typed ? KINDS[typed.kind] : (KIND_BY_MARK[key[0]] ?? KINDS.iri);
  return { id, kind, value: typed?.value ?? 0, text };
}

export function compareKeys(a: TableSortKey, b: TableSortKey): number {
  if (a.kind !== b.kind) return a.kind - b.kind;
  if (a.value !== b.value) return a.value < b.value ? -1 : 1;
  return compareText(a.text, b.text) * (a.value < 0 ? -1 : 1) || a.id - b.id;
}

/** IRIs mostly share a long start, which every comparison would walk again. It is cut at a slash, never in a number. */
function dropCommonStart(keys: readonly TableSortKey[]): void {
  let start = keys[0]?.text.slice(0, 200) ?? '';
  for (const { text } of keys) {
    while (!text.startsWith(start)) start = start.slice(0, -1);
  }
  const length = start.lastIndexOf('/') + 1;
  if (length > 0) for (const key of keys) key.text = key.text.slice(length);
}

/** Compares only the distinct terms, then places the rows by counting. Rows with the same term keep their order. */
export function sortRows(
  rows: Int32Array,
  column: Int32Array,
  termLimit: number,
  keyOf: (id: TermId) => TableSortKey,
  descending: boolean,
): Int32Array {
  const slots = new Int32Array(termLimit);
  const keys: TableSortKey[] = [];
  for (let index = 0; index < rows.length; index++) {
    const id = column[rows[index]];
    if (slots[id]++ === 0) keys.push(keyOf(id));
  }
  dropCommonStart(keys);
  keys.sort(compareKeys);
  if (descending) keys.reverse();
  let start = 0;
  for (const { id } of keys) {
    const count = slots[id];
    slots[id] = start;
    start += count;
  }
  const sorted = new Int32Array(rows.length);
  for (let index = 0; index < rows.length; index++) sorted[slots[column[rows[index]]]++] = rows[index];
  return sorted;
}

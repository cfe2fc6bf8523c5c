import type { DocumentFollower } from '../document.ts';
import type { Graph } from '../graph.ts';
import { isLabelRow } from '../shown-label.ts';
import type { TermId } from '../term-id.ts';
import { type Presentation, shownText } from './shown-text.ts';
import { filterRows, type TermTest, termFilter } from './term-filter.ts';
import { compareKeys, sortKey, sortRows, type TableSortKey } from './term-order.ts';

export interface TableQuery {
  /** By position, subject first; '' for none. */
  readonly filters: readonly string[];
  /** Absent for file order. */
  readonly sort?: { readonly position: number; readonly descending: boolean };
  /** Only the rows of these subjects. */
  readonly subjects?: ReadonlySet<TermId>;
}

/** Past this many altered rows between two reads, building the order anew is quicker than moving rows one by one. */
const MAX_PATCHED_ROWS = 128;
const SPARE_ROWS = 1024;

/** The rows of a graph as one filter and sort show them, kept up to date while it follows the document. */
export class TableView implements DocumentFollower {
  private readonly tests: readonly { position: number; test: TermTest }[];
  private readonly keyOf: (id: TermId) => TableSortKey;
  private readonly goesByLabels: boolean;
  /** Undefined when it has to be built anew. */
  private order: Int32Array | undefined;
  private length = 0;
  private patched = 0;

  constructor(
    private readonly graph: Graph,
    readonly query: TableQuery,
    readonly presentation: Presentation,
  ) {
    const { filters, subjects } = query;
    const tests = filters.flatMap((text, position) =>
      text.trim() ? [{ position, test: termFilter(graph, text.trim(), presentation) }] : [],
    );
    this.tests = subjects ? [{ position: 0, test: (id) => subjects.has(id) }, ...tests] : tests;
    this.goesByLabels = presentation.display !== 'full' && (tests.length > 0 || query.sort !== undefined);
    const textOf = shownText(graph, presentation);
    this.keyOf = (id) => sortKey(graph, id, textOf(id));
  }

  get isFiltered(): boolean {
    return this.tests.length > 0;
  }

  /** Valid until the graph next changes. */
  rows(): Int32Array {
    this.order ??= this.build();
    this.patched = 0;
    return this.order.subarray(0, this.length);
  }

  /** -1 when the row is empty or filtered out. */
  indexOf(row: number): number {
    const rows = this.rows();
    const index = this.graph.rows.isFilled(row) ? this.search(rows, row) : -1;
    return rows[index] === row ? index : -1;
  }

  leaving(row: number): void {
    const order = this.patchable(row);
    if (!order || !this.passes(row)) return;
    const index = this.search(order, row);
    order.copyWithin(index, index + 1, this.length--);
  }

  arrived(row: number): void {
    const order = this.patchable(row);
    if (!order || !this.passes(row)) return;
    const index = this.search(order, row);
    order.copyWithin(index + 1, index, this.length++);
    order[index] = row;
  }

  private patchable(row: number): Int32Array | undefined {
    // A new label moves every row that mentions its resource.
    const hangsOnLabels = this.goesByLabels && isLabelRow(this.graph, row);
    if (hangsOnLabels || ++this.patched > MAX_PATCHED_ROWS || this.length === this.order?.length)
      this.order = undefined;
    return this.order;
  }

  private build(): Int32Array {
    const { rows: table, terms } = this.graph;
    const { sort } = this.query;
    let rows = table.inOrder();
    for (const { position, test } of this.tests) rows = filterRows(rows, table.column(position), terms.limit, test);
    if (sort) rows = sortRows(rows, table.column(sort.position), terms.limit, this.keyOf, sort.descending);
    const order = new Int32Array(rows.length + SPARE_ROWS);
    order.set(rows);
    this.length = rows.length;
    return order;
  }

  private passes(row: number): boolean {
    return this.tests.every(({ position, test }) => test(this.graph.rows.column(position)[row]));
  }

  /** The first index whose row does not come before this one. */
  private search(order: Int32Array, row: number): number {
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.compare(order[middle], row) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private compare(a: number, b: number): number {
    const { rows } = this.graph;
    const { sort } = this.query;
    const column = sort && rows.column(sort.position);
    if (!column || column[a] === column[b]) return rows.compare(a, b);
    return compareKeys(this.keyOf(column[a]), this.keyOf(column[b])) * (sort.descending ? -1 : 1);
  }
}

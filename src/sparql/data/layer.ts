import type { RowTable } from '../../document/row-table.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import type { IdIndex, IndexOrder } from '../../rdf/n3-internals.ts';

/** Quads of ids, end to end: subject, predicate, object, graph, subject, … */
export type IdQuads = TermId[];

/** Reading this many rows of the row table takes as long as reading one entry of an index. */
export const ROWS_PER_INDEX_ENTRY = 40;
const CHUNK_CELLS = 4096;
const CHUNK_ROWS = 1 << 16;

/** Quads that can be read two ways: through the store's indexes, or straight down the row table. */
export class Layer {
  /** Rows that an update has removed. */
  readonly hidden = new Set<number>();

  constructor(
    readonly rows: RowTable,
    readonly index: IdIndex,
  ) {}

  /** Whether so much matches that reading every row is quicker than the indexes. `NO_TERM` matches anything. */
  prefersScan(predicate: TermId, object: TermId, graphs: ReadonlySet<TermId>): boolean {
    let allowance = this.rows.limit / ROWS_PER_INDEX_ENTRY;
    const { index } = this;
    for (const graph of graphs) {
      const count = (order: IndexOrder, first?: TermId, second?: TermId): number =>
        index.count(order, first, second, graph);
      if (object) allowance -= predicate ? count('pos', predicate, object) : count('osp', object);
      else if (!predicate) allowance -= count('spo') * count('pos');
      else {
        if (count('pos', predicate) > allowance) return true;
        for (const id of index.ids('pos', predicate, undefined, graph)) allowance -= count('pos', predicate, id);
      }
      if (allowance < 0) return true;
    }
    return false;
  }

  /** A chunk may be empty, so that the reader can pause during a long run of rows that do not match. */
  *scan(predicate: TermId, object: TermId, graphs: ReadonlySet<TermId>): Generator<IdQuads> {
    for (let row = 0; row < this.rows.limit; ) {
      const found: IdQuads = [];
      row = this.scanFrom(row, predicate, object, graphs, found);
      yield found;
    }
  }

  /** Appends the matches in one graph to `found`. */
  lookUp(s: TermId, p: TermId, o: TermId, g: TermId, found: IdQuads): void {
    let kept = found.length;
    this.index.match(s, p, o, g, found);
    if (this.hidden.size === 0) return;
    for (let at = kept; at < found.length; at += 4) {
      if (this.hidden.has(this.rows.find(found[at], found[at + 1], found[at + 2], g))) continue;
      for (let cell = at; cell < at + 4; cell++) found[kept++] = found[cell];
    }
    found.length = kept;
  }

  private scanFrom(first: number, p: TermId, o: TermId, wanted: ReadonlySet<TermId>, found: IdQuads): number {
    const { subjects, predicates, objects, graphs, limit } = this.rows;
    const { hidden } = this;
    const end = Math.min(limit, first + CHUNK_ROWS);
    let wantedGraph = NO_TERM;
    for (let row = first; row < end; row++) {
      if ((p !== NO_TERM && predicates[row] !== p) || (o !== NO_TERM && objects[row] !== o)) continue;
      if (subjects[row] === NO_TERM || (hidden.size > 0 && hidden.has(row))) continue;
      if (graphs[row] !== wantedGraph && !wanted.has(graphs[row])) continue;
      wantedGraph = graphs[row];
      if (found.push(subjects[row], predicates[row], objects[row], wantedGraph) >= CHUNK_CELLS) return row + 1;
    }
    return end;
  }
}

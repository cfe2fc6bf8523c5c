import { Store } from 'n3';
import type { StoreInternals } from '../../document/graph.ts';
import type { RowTable } from '../../document/row-table.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';

/** Quads of ids, end to end: subject, predicate, object, graph, subject, … */
export type IdQuads = TermId[];

/** Reading this many rows of the row table takes as long as reading one entry of an index. */
export const ROWS_PER_INDEX_ENTRY = 40;
const CHUNK_CELLS = 4096;
const CHUNK_ROWS = 1 << 16;

/** The symbol under which N3 keeps the size of each level of an index. It is not exported, so read it off a store. */
const SIZE = ((): symbol => {
  const store = new Store() as Store & StoreInternals;
  store._addQuad(1, 1, 1, 1);
  return Object.getOwnPropertySymbols(store._graphs[1].subjects)[0];
})();

export const sizeOf = (level: object | undefined): number => (level as Record<symbol, number>)?.[SIZE] ?? 0;

/** Quads that can be read two ways: through the store's indexes, or straight down the row table. */
export class Layer {
  /** Rows that an update has removed. */
  readonly hidden = new Set<number>();

  constructor(
    readonly rows: RowTable,
    readonly indexes: StoreInternals['_graphs'],
  ) {}

  /** Whether so much matches that reading every row is quicker than the indexes. `NO_TERM` matches anything. */
  prefersScan(predicate: TermId, object: TermId, graphs: ReadonlySet<TermId>): boolean {
    let allowance = this.rows.limit / ROWS_PER_INDEX_ENTRY;
    for (const graph of graphs) {
      const indexes = this.indexes[graph];
      if (!indexes) continue;
      if (object) allowance -= sizeOf(predicate ? indexes.predicates[predicate]?.[object] : indexes.objects[object]);
      else if (!predicate) allowance -= sizeOf(indexes.subjects) * sizeOf(indexes.predicates);
      else {
        const objects = indexes.predicates[predicate];
        if (sizeOf(objects) > allowance) return true;
        for (const id in objects) allowance -= sizeOf(objects[id]);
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
    const indexes = this.indexes[g];
    if (!indexes) return;
    if (s && p) {
      const objects = indexes.subjects[s]?.[p];
      if (!objects) return;
      if (!o) for (const id of Object.keys(objects)) this.offer(s, p, +id, g, found);
      else if (o in objects) this.offer(s, p, o, g, found);
    } else if (o && p) {
      for (const id in indexes.predicates[p]?.[o]) this.offer(+id, p, o, g, found);
    } else if (o && s) {
      for (const id in indexes.objects[o]?.[s]) this.offer(s, +id, o, g, found);
    } else if (o) {
      for (const id in indexes.objects[o]) this.lookUp(+id, NO_TERM, o, g, found);
    } else if (p) {
      for (const id in indexes.predicates[p]) this.lookUp(NO_TERM, p, +id, g, found);
    } else if (s) {
      for (const id in indexes.subjects[s]) this.lookUp(s, +id, NO_TERM, g, found);
    } else {
      for (const id in indexes.subjects) this.lookUp(+id, NO_TERM, NO_TERM, g, found);
    }
  }

  private offer(s: TermId, p: TermId, o: TermId, g: TermId, found: IdQuads): void {
    if (this.hidden.size === 0 || !this.hidden.has(this.rows.find(s, p, o, g))) found.push(s, p, o, g);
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

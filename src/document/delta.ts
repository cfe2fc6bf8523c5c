import type { Quad } from '../rdf/terms.ts';
import type { Graph } from './graph.ts';
import type { IdQuad } from './term-dictionary.ts';

/** The net difference between two states of a graph. Each list is in file order. */
export interface Edits {
  /** Rows whose quad was edited in place. */
  readonly replaced: readonly { readonly row: number; readonly before: Quad; readonly after: Quad }[];
  readonly removed: readonly { readonly row: number; readonly quad: Quad }[];
  readonly added: readonly { readonly row: number; readonly quad: Quad }[];
}

/** Follows how a graph differs from an earlier state. An edit and its reversal cancel out. */
export class Delta {
  /** Keyed by the four term ids, joined; the value is the row. */
  private constructor(
    private readonly removed: Map<string, number>,
    private readonly added: Map<string, number>,
  ) {}

  static empty(): Delta {
    return new Delta(new Map(), new Map());
  }

  copy(): Delta {
    return new Delta(new Map(this.removed), new Map(this.added));
  }

  get isEmpty(): boolean {
    return this.removed.size === 0 && this.added.size === 0;
  }

  noteRemoved(ids: IdQuad, row: number): void {
    const key = ids.join();
    if (!this.added.delete(key)) this.removed.set(key, row);
  }

  noteAdded(ids: IdQuad, row: number): void {
    const key = ids.join();
    if (!this.removed.delete(key)) this.added.set(key, row);
  }

  /** The number of rows that differ: an edit in place counts once. */
  get size(): number {
    return new Set([...this.removed.values(), ...this.added.values()]).size;
  }

  edits(graph: Graph): Edits {
    const entries = (quads: Map<string, number>): { row: number; quad: Quad }[] =>
      Array.from(quads, ([key, row]) => ({
        row,
        quad: graph.quadFromIds(key.split(',').map(Number) as unknown as IdQuad),
      })).sort((a, b) => graph.rows.compare(a.row, b.row));
    const added = new Map(entries(this.added).map((entry) => [entry.row, entry]));
    const replaced: Edits['replaced'][number][] = [];
    const removed: Edits['removed'][number][] = [];
    for (const entry of entries(this.removed)) {
      const successor = added.get(entry.row);
      added.delete(entry.row);
      if (successor) replaced.push({ row: entry.row, before: entry.quad, after: successor.quad });
      else removed.push(entry);
    }
    return { replaced, removed, added: [...added.values()] };
  }
}

import type { Quad } from '../rdf/terms.ts';
import type { Graph } from './graph.ts';
import { DEFAULT_GRAPH, type IdQuad } from './term-id.ts';

/** The net difference between two states of a graph. Each list is in file order. */
export interface RowEdits {
  /** Rows whose quad was edited in place. */
  readonly replaced: readonly { readonly row: number; readonly before: Quad; readonly after: Quad }[];
  readonly removed: readonly { readonly row: number; readonly quad: Quad }[];
  readonly added: readonly { readonly row: number; readonly quad: Quad }[];
}

/** Follows how a graph differs from an earlier state. An edit and its reversal cancel out. */
export class Delta {
  /** Keyed by the four term ids, joined; the value is the row. */
  private removed = new Map<string, number>();
  private added = new Map<string, number>();
  /** By row, how many of those entries name it. `size` is read after every edit, and so must not go through them. */
  private mentions = new Uint32Array(0);
  private mentionedRows = 0;
  /** The order of all rows before they were first arranged, if they have been. */
  order: Int32Array | undefined;
  /** The quads that were removed and have come back in another row, by the same keys. */
  private displaced = new Map<string, { readonly home: number; readonly row: number }>();

  static empty(): Delta {
    return new Delta();
  }

  /** The inverse of `edits`. */
  static of({ replaced, removed, added }: RowEdits, { terms }: Graph): Delta {
    const delta = new Delta();
    const ids = (quad: Quad): IdQuad => [
      terms.intern(quad.subject),
      terms.intern(quad.predicate),
      terms.intern(quad.object),
      quad.graph.termType === 'DefaultGraph' ? DEFAULT_GRAPH : terms.intern(quad.graph),
    ];
    for (const { row, before, after } of replaced) {
      delta.noteRemoved(ids(before), row);
      delta.noteAdded(ids(after), row);
    }
    for (const { row, quad } of removed) delta.noteRemoved(ids(quad), row);
    for (const { row, quad } of added) delta.noteAdded(ids(quad), row);
    return delta;
  }

  copy(): Delta {
    const copy = new Delta();
    copy.removed = new Map(this.removed);
    copy.added = new Map(this.added);
    copy.mentions = this.mentions.slice();
    copy.mentionedRows = this.mentionedRows;
    copy.order = this.order;
    copy.displaced = new Map(this.displaced);
    return copy;
  }

  get isEmpty(): boolean {
    return this.size === 0;
  }

  noteRemoved(ids: IdQuad, row: number): void {
    this.note(ids.join(), row, this.removed, this.added);
  }

  noteAdded(ids: IdQuad, row: number): void {
    const key = ids.join();
    const left = this.removed.get(key) ?? row;
    if (left !== row) this.displaced.set(key, { home: this.displaced.get(key)?.home ?? left, row });
    this.note(key, row, this.added, this.removed);
  }

  /** Where a quad of the earlier state stood, if it has been removed. */
  rowOfRemoved(ids: IdQuad): number | undefined {
    return this.removed.get(ids.join());
  }

  /** The rows in the order that their quads had in the earlier state. Undefined if nothing has changed places. */
  earlierOrder({ rows }: Graph): Int32Array | undefined {
    if (this.displaced.size === 0) return this.order;
    const standIns = new Map(Array.from(this.displaced.values(), ({ home, row }) => [home, row]));
    const elsewhere = new Set(standIns.values());
    const order = (this.order ?? rows.allInOrder()).filter((row) => standIns.has(row) || !elsewhere.has(row));
    return Int32Array.from(new Set(order.map((row) => standIns.get(row) ?? row)));
  }

  /** The number of rows that differ: an edit in place counts once. */
  get size(): number {
    return this.mentionedRows;
  }

  get counts(): { added: number; removed: number; edited: number } {
    const edited = this.added.size + this.removed.size - this.size;
    return { added: this.added.size - edited, removed: this.removed.size - edited, edited };
  }

  /** How a row that holds a quad differs from the earlier state, if it does. */
  changeAt(row: number): 'added' | 'edited' | undefined {
    if (!this.mentions[row]) return undefined;
    return this.mentions[row] === 1 ? 'added' : 'edited';
  }

  edits(graph: Graph): RowEdits {
    const entries = (quads: Map<string, number>): { row: number; quad: Quad }[] =>
      Array.from(quads, ([key, row]) => ({
        row,
        quad: graph.quadFromIds(key.split(',').map(Number) as unknown as IdQuad),
      })).sort((a, b) => graph.rows.compare(a.row, b.row));
    const added = new Map(entries(this.added).map((entry) => [entry.row, entry]));
    const replaced: RowEdits['replaced'][number][] = [];
    const removed: RowEdits['removed'][number][] = [];
    for (const entry of entries(this.removed)) {
      const successor = added.get(entry.row);
      added.delete(entry.row);
      if (successor) replaced.push({ row: entry.row, before: entry.quad, after: successor.quad });
      else removed.push(entry);
    }
    return { replaced, removed, added: [...added.values()] };
  }

  private note(key: string, row: number, entries: Map<string, number>, opposites: Map<string, number>): void {
    const reversed = opposites.get(key);
    if (reversed !== undefined) {
      opposites.delete(key);
      if (--this.mentions[reversed] === 0) this.mentionedRows--;
      return;
    }
    entries.set(key, row);
    if (row >= this.mentions.length) {
      const larger = new Uint32Array(Math.max(row + 1, this.mentions.length * 2));
      larger.set(this.mentions);
      this.mentions = larger;
    }
    if (this.mentions[row]++ === 0) this.mentionedRows++;
  }
}

import type { RowArrangement } from './change.ts';
import { afterMoves } from './row-order.ts';
import { type IdQuad, NO_TERM, type TermId } from './term-id.ts';

export const NO_ROW = -1;

/** Told of each row just before it is emptied and just after it is filled, so its terms can be read both times. A row that moves leaves and arrives too. */
export interface RowObserver {
  leaving(row: number): void;
  arrived(row: number): void;
}

function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

/**
 * The order that the store forgets. A row is a permanent slot that holds one quad or is empty, so undo can put a quad
 * back where it stood. File order is by (anchor, row): a row that was read from the file is its own anchor, and one
 * added later borrows the anchor of its subject's last row, so no other row has to move. Only `arrange` alters
 * the order of rows, and it makes each row's place in the new order its anchor.
 */
export class RowTable {
  /** Term ids by row; `NO_TERM` as the subject marks an empty row. The arrays are replaced as they grow. */
  subjects: Int32Array = new Int32Array(256);
  predicates: Int32Array = new Int32Array(256);
  objects: Int32Array = new Int32Array(256);
  graphs: Int32Array = new Int32Array(256);
  anchors: Int32Array = new Int32Array(256);
  /** One more than the highest row. */
  limit = 0;
  readonly observers = new Set<RowObserver>();

  /** A chained hash table from quad to row. Links are row + 1, so that 0 ends a chain. */
  private buckets: Int32Array = new Int32Array(256);
  private links: Int32Array = new Int32Array(256);
  /** By subject id, the anchor + 1 of its last row. */
  private lastAnchors: Int32Array = new Int32Array(256);
  /**
   * By object id, the highest subject id that it has had. A file's new subjects get rising ids, and so need no look-up.
   * A query's own ids are negative, and are always looked up.
   */
  private highestSubjects: Int32Array = new Int32Array(256);

  private isArranged = false;

  isFilled(row: number): boolean {
    return row >= 0 && row < this.limit && this.subjects[row] !== NO_TERM;
  }

  ids(row: number): IdQuad {
    return [this.subjects[row], this.predicates[row], this.objects[row], this.graphs[row]];
  }

  /** The ids in one position, by row: 0 for subjects up to 3 for graphs. */
  column(position: number): Int32Array {
    return [this.subjects, this.predicates, this.objects, this.graphs][position];
  }

  find(subject: TermId, predicate: TermId, object: TermId, graph: TermId): number {
    if (object >= this.highestSubjects.length || subject > this.highestSubjects[object]) return NO_ROW;
    let row = this.buckets[this.bucket(subject, predicate, object, graph)] - 1;
    while (row !== NO_ROW) {
      const same =
        this.subjects[row] === subject &&
        this.objects[row] === object &&
        this.predicates[row] === predicate &&
        this.graphs[row] === graph;
      if (same) break;
      row = this.links[row] - 1;
    }
    return row;
  }

  /** Makes an empty row after the rows of that subject, or at the end. */
  create(afterSubject: TermId = NO_TERM): number {
    if (this.limit === this.subjects.length) this.grow();
    const row = this.limit++;
    const anchor = afterSubject < this.lastAnchors.length ? this.lastAnchors[afterSubject] : 0;
    this.anchors[row] = anchor === 0 ? row : anchor - 1;
    return row;
  }

  fill(row: number, subject: TermId, predicate: TermId, object: TermId, graph: TermId): void {
    this.subjects[row] = subject;
    this.predicates[row] = predicate;
    this.objects[row] = object;
    this.graphs[row] = graph;
    if (object >= this.highestSubjects.length) this.highestSubjects = grown(this.highestSubjects, object * 2);
    this.highestSubjects[object] = Math.max(this.highestSubjects[object], subject);
    this.link(row);
    this.noteAnchor(row);
    if (this.observers.size > 0) for (const observer of this.observers) observer.arrived(row);
  }

  empty(row: number): void {
    for (const observer of this.observers) observer.leaving(row);
    const bucket = this.bucket(...this.ids(row));
    let previous = this.buckets[bucket] - 1;
    if (previous === row) {
      this.buckets[bucket] = this.links[row];
    } else {
      while (this.links[previous] - 1 !== row) previous = this.links[previous] - 1;
      this.links[previous] = this.links[row];
    }
    this.subjects[row] = NO_TERM;
  }

  compare = (a: number, b: number): number => this.anchors[a] - this.anchors[b] || a - b;

  /** Returns the arrangement that puts the rows back. It takes time in proportion to all rows. */
  arrange({ fresh, moves }: RowArrangement): RowArrangement {
    for (let count = 0; count < fresh; count++) this.create();
    const { order, moved, inverse } = afterMoves(this.allInOrder(), moves);
    const filled = [...moved].filter((row) => this.isFilled(row));
    for (const observer of this.observers) for (const row of filled) observer.leaving(row);
    this.isArranged = true;
    this.lastAnchors.fill(0);
    order.forEach((row, place) => {
      this.anchors[row] = place;
      if (this.isFilled(row)) this.noteAnchor(row);
    });
    for (const observer of this.observers) for (const row of filled) observer.arrived(row);
    return { fresh: 0, moves: inverse };
  }

  /** Every row, the empty ones too, in file order. A counting sort, as anchors are below `limit`. */
  allInOrder(): Int32Array {
    const { anchors, limit } = this;
    const starts = new Int32Array(limit + 1);
    for (let row = 0; row < limit; row++) starts[anchors[row] + 1]++;
    for (let anchor = 1; anchor < limit; anchor++) starts[anchor] += starts[anchor - 1];
    const order = new Int32Array(limit);
    for (let row = 0; row < limit; row++) order[starts[anchors[row]]++] = row;
    return order;
  }

  /** The filled rows, in file order. */
  inOrder(): Int32Array {
    if (this.isArranged) return this.allInOrder().filter((row) => this.subjects[row] !== NO_TERM);
    const { subjects, anchors, limit } = this;
    const inserted: number[] = [];
    for (let row = 0; row < limit; row++) if (anchors[row] !== row && subjects[row] !== NO_TERM) inserted.push(row);
    inserted.sort(this.compare);
    const order = new Int32Array(limit);
    let count = 0;
    let next = 0;
    for (let row = 0; row < limit; row++) {
      if (anchors[row] === row && subjects[row] !== NO_TERM) order[count++] = row;
      while (next < inserted.length && anchors[inserted[next]] === row) order[count++] = inserted[next++];
    }
    return order.subarray(0, count);
  }

  private noteAnchor(row: number): void {
    const subject = this.subjects[row];
    if (subject >= this.lastAnchors.length) this.lastAnchors = grown(this.lastAnchors, subject * 2);
    this.lastAnchors[subject] = Math.max(this.lastAnchors[subject], this.anchors[row] + 1);
  }

  private bucket(subject: TermId, predicate: TermId, object: TermId, graph: TermId): number {
    const mixed = Math.imul(object, 0x9e3779b1) ^ Math.imul(predicate, 0x85ebca6b) ^ Math.imul(graph, 0xc2b2ae35);
    const hash = Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f);
    // Added last, so that neighbouring subjects with the same value have neighbouring buckets, which the cache holds.
    return ((hash ^ (hash >>> 16)) + subject) & (this.buckets.length - 1);
  }

  private link(row: number): void {
    const bucket = this.bucket(this.subjects[row], this.predicates[row], this.objects[row], this.graphs[row]);
    this.links[row] = this.buckets[bucket];
    this.buckets[bucket] = row + 1;
  }

  private grow(): void {
    const capacity = this.subjects.length * 2;
    this.subjects = grown(this.subjects, capacity);
    this.predicates = grown(this.predicates, capacity);
    this.objects = grown(this.objects, capacity);
    this.graphs = grown(this.graphs, capacity);
    this.anchors = grown(this.anchors, capacity);
    this.links = new Int32Array(capacity);
    this.buckets = new Int32Array(capacity);
    for (let row = 0; row < this.limit; row++) if (this.subjects[row] !== NO_TERM) this.link(row);
  }
}

import { NO_TERM } from '../../document/term-id.ts';

/** Solutions end to end, each `Frame.width` term ids long. `NO_TERM` marks an unbound variable. */
export type Batch = Int32Array;

export const BATCH_ROWS = 1024;

/** Gives each variable of a query its slot in a row. The width is final only once planning is over. */
export class BatchFrame {
  private readonly slots = new Map<string, number>();
  private readonly hiddenNames = new Map<object, string>();
  private readonly valueCounts = new Map<string, number>();

  get width(): number {
    return Math.max(1, this.slots.size);
  }

  slot = (name: string): number => {
    if (!this.slots.has(name)) this.slots.set(name, this.slots.size);
    return this.slots.get(name) as number;
  };

  /** A variable that no query can write, for the use of one piece of the algebra however often that is planned. */
  hidden(owner: object): string {
    if (!this.hiddenNames.has(owner)) this.hiddenNames.set(owner, `#${this.hiddenNames.size}`);
    return this.hiddenNames.get(owner) as string;
  }

  /** Notes that a pattern gives the variable no more than this many different values. */
  noteValues(name: string, count: number): void {
    this.valueCounts.set(name, Math.min(count, this.distinctValues([name])));
  }

  /** At most how many combinations of values these variables take, as far as is known. */
  distinctValues(names: Iterable<string>): number {
    return [...names].reduce((product, name) => product * (this.valueCounts.get(name) ?? Number.MAX_SAFE_INTEGER), 1);
  }

  /** The one solution that binds nothing, from which every query starts. */
  unit(): Batch {
    return new Int32Array(this.width);
  }
}

export const isHidden = (name: string): boolean => name.startsWith('#');

export class BatchWriter {
  readonly cells: Int32Array;
  private length = 0;

  constructor(
    private readonly width: number,
    rows: number = BATCH_ROWS,
  ) {
    this.cells = new Int32Array(width * rows);
  }

  get isFull(): boolean {
    return this.length === this.cells.length;
  }

  /** Starts a row as a copy of the one at `at`. It counts only once it is kept. */
  start(from: Batch, at: number): void {
    for (let slot = 0; slot < this.width; slot++) this.cells[this.length + slot] = from[at + slot];
  }

  /** Binds a slot of the started row; false when it already holds another term. */
  bind(slot: number, id: number): boolean {
    const held = this.cells[this.length + slot];
    if (held === NO_TERM) this.cells[this.length + slot] = id;
    return held === NO_TERM || held === id || id === NO_TERM;
  }

  keep(): void {
    this.length += this.width;
  }

  take(): Batch {
    const batch = this.cells.slice(0, this.length);
    this.length = 0;
    return batch;
  }
}

/** Moves the rows that pass to the front of the batch, and returns that part. */
export function keepRows(batch: Batch, width: number, passes: (at: number) => boolean): Batch {
  let length = 0;
  for (let at = 0; at < batch.length; at += width) {
    if (!passes(at)) continue;
    if (length < at) for (let slot = 0; slot < width; slot++) batch[length + slot] = batch[at + slot];
    length += width;
  }
  return batch.subarray(0, length);
}

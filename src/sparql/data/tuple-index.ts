import type { QueryBudget } from '../budget.ts';

export const NOT_FOUND = -1;

/** Numbers distinct tuples of term ids from 0, in order of arrival. A tuple is read from `slots` of the row at `at`. */
export class TupleIndex {
  size = 0;
  /** The tuples, end to end. */
  tuples: Int32Array;

  /** Open addressing. An entry is the tuple's number + 1, so that 0 is free. */
  private table = new Int32Array(16);
  private heldBytes = 0;

  constructor(
    private readonly slots: readonly number[],
    private readonly budget: QueryBudget,
  ) {
    this.tuples = new Int32Array(8 * slots.length);
  }

  find(cells: ArrayLike<number>, at: number): number {
    return this.table[this.place(cells, at)] - 1;
  }

  /** The tuple's number, which is the earlier `size` when it is new. */
  add(cells: ArrayLike<number>, at: number): number {
    const place = this.place(cells, at);
    if (this.table[place] !== 0) return this.table[place] - 1;
    const { slots, tuples } = this;
    for (let i = 0; i < slots.length; i++) tuples[this.size * slots.length + i] = cells[at + slots[i]];
    this.table[place] = ++this.size;
    if (this.size * 2 === this.table.length) this.grow();
    return this.size - 1;
  }

  /** Adds the tuple, and tells whether it is new. */
  isNew(cells: ArrayLike<number>, at: number): boolean {
    return this.size === this.add(cells, at);
  }

  /** Gives its memory back to the budget. */
  release(): void {
    this.budget.hold(-this.heldBytes);
    this.heldBytes = 0;
  }

  private place(cells: ArrayLike<number>, at: number): number {
    const { slots, tuples, table } = this;
    let hash = 0;
    for (let i = 0; i < slots.length; i++) hash = mix(hash, cells[at + slots[i]]);
    for (let place = hash & (table.length - 1); ; place = (place + 1) & (table.length - 1)) {
      if (table[place] === 0) return place;
      const start = (table[place] - 1) * slots.length;
      let i = 0;
      while (i < slots.length && tuples[start + i] === cells[at + slots[i]]) i++;
      if (i === slots.length) return place;
    }
  }

  private grow(): void {
    const width = this.slots.length;
    const bytes = this.table.byteLength + this.tuples.byteLength;
    this.heldBytes += bytes;
    this.budget.hold(bytes);
    const tuples = new Int32Array(this.tuples.length * 2);
    tuples.set(this.tuples);
    const table = new Int32Array(this.table.length * 2);
    for (let entry = 0; entry < this.size; entry++) {
      let hash = 0;
      for (let i = 0; i < width; i++) hash = mix(hash, tuples[entry * width + i]);
      let place = hash & (table.length - 1);
      while (table[place] !== 0) place = (place + 1) & (table.length - 1);
      table[place] = entry + 1;
    }
    this.tuples = tuples;
    this.table = table;
  }
}

function mix(hash: number, id: number): number {
  const mixed = Math.imul(hash ^ id, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

import { NO_TERM } from '../../document/term-id.ts';
import type { Names } from '../algebra.ts';
import { NOT_FOUND, TupleIndex } from '../data/tuple-index.ts';
import type { Batch } from './batch.ts';
import type { Step, StepScope } from './step.ts';

/** All the rows of a step, hashed on the variables that they share with the rows that will probe them. */
export class JoinTable {
  /** The rows end to end, each as long as `slots`. */
  cells = new Int32Array(1024);
  readonly slots: readonly number[];

  private count = 0;
  private keySlots: readonly number[] = [];
  private keys!: TupleIndex;
  /** By key its first row, and by row the next with its key; `NOT_FOUND` ends a chain. */
  private heads!: Int32Array;
  private links!: Int32Array;

  private constructor(
    private readonly scope: StepScope,
    names: Names,
  ) {
    this.slots = [...names].map(scope.frame.slot);
  }

  /** Returns a function that reads the step into a table the first time that it is called. */
  static lazily(scope: StepScope, step: Step, probing: Names): () => Promise<JoinTable> {
    const table = new JoinTable(scope, step.possible);
    const shared = [...probing].filter((name) => step.possible.has(name)).map(scope.frame.slot);
    let filled: Promise<JoinTable> | undefined;
    return () => {
      filled ??= table.fill(step, shared);
      return filled;
    };
  }

  /** Whether the row binds the whole key. One that does not may agree with any row of the table. */
  isKeyed(batch: Batch, at: number): boolean {
    for (const slot of this.keySlots) if (batch[at + slot] === NO_TERM) return false;
    return true;
  }

  first(batch: Batch, at: number, isKeyed: boolean): number {
    if (!isKeyed) return this.count > 0 ? 0 : NOT_FOUND;
    const key = this.keys.find(batch, at);
    return key === NOT_FOUND ? NOT_FOUND : this.heads[key];
  }

  next(row: number, isKeyed: boolean): number {
    if (isKeyed) return this.links[row];
    return row + 1 < this.count ? row + 1 : NOT_FOUND;
  }

  private async fill(step: Step, shared: readonly number[]): Promise<JoinTable> {
    const { budget, frame } = this.scope;
    const { slots } = this;
    this.keySlots = shared;
    for await (const batch of step.open(frame.unit())) this.append(batch, frame.width);

    // The keys are numbered from rows of the full width, as they will be looked up.
    const row = frame.unit();
    this.keys = new TupleIndex(this.keySlots, budget);
    this.heads = new Int32Array(this.count).fill(NOT_FOUND);
    this.links = new Int32Array(this.count);
    for (let entry = this.count - 1; entry >= 0; entry--) {
      for (let i = 0; i < slots.length; i++) row[slots[i]] = this.cells[entry * slots.length + i];
      const key = this.keys.add(row, 0);
      this.links[entry] = this.heads[key];
      this.heads[key] = entry;
      if (budget.spend(1)) await budget.pause();
    }
    return this;
  }

  private append(batch: Batch, width: number): void {
    const { slots } = this;
    const rows = batch.length / width;
    this.scope.budget.hold(rows * (slots.length + 1) * 8);
    let length = this.count * slots.length;
    if (length + rows * slots.length > this.cells.length) {
      const larger = new Int32Array((length + rows * slots.length) * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    for (let at = 0; at < batch.length; at += width) {
      for (let i = 0; i < slots.length; i++) this.cells[length++] = batch[at + slots[i]];
    }
    this.count += rows;
    this.keySlots = this.keySlots.filter((slot) => {
      for (let at = slot; at < batch.length; at += width) if (batch[at] === NO_TERM) return false;
      return true;
    });
  }
}

import { describeError, Problem } from '../task/problem.ts';
import { Slicer } from '../task/slicer.ts';
import { plural } from '../text/plural.ts';
import { MAX_WORKING_BYTES } from './limits.ts';

/** Ends a query early but keeps its rows. */
export class Stopped extends Problem {
  constructor(message: string, hint?: string) {
    super(message, { code: 'stopped', hint });
  }

  get reason(): string {
    return describeError(this);
  }
}

export interface BudgetOptions {
  readonly signal?: AbortSignal;
  readonly timeLimitMs?: number;
  readonly maxWorkingBytes?: number;
}

/** Units of work between two readings of the clock. One unit is about one row passing through one step. */
const CLOCK_INTERVAL = 1024;
const SLICE_MS = 12;

/** The time and memory that one query may use, and the one place where it is stopped. */
export class QueryBudget {
  /** Time given away to other work, which no step is charged for. */
  pausedMs = 0;

  private readonly controller = new AbortController();
  private readonly slicer = new Slicer(this.controller.signal, SLICE_MS);
  private readonly timer: ReturnType<typeof setTimeout> | undefined;
  private readonly maxWorkingBytes: number;
  private work = 0;
  private heldBytes = 0;

  constructor({ signal, timeLimitMs, maxWorkingBytes = MAX_WORKING_BYTES }: BudgetOptions = {}) {
    this.maxWorkingBytes = maxWorkingBytes;
    const cancel = (): void => this.stop(signal?.reason instanceof Stopped ? signal.reason : new Stopped('Cancelled.'));
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel, { signal: this.signal });
    if (timeLimitMs === undefined) return;
    const late = new Stopped(
      `Stopped at the time limit of ${plural(timeLimitMs / 1000, 'second')}.`,
      'Narrow the query, or raise the limit.',
    );
    this.timer = setTimeout(() => this.stop(late), timeLimitMs);
  }

  /** Aborted with the first reason given to `stop`: a `Stopped`, or the error that the query failed with. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  stop(reason: unknown): void {
    clearTimeout(this.timer);
    this.controller.abort(reason);
  }

  /** Ends whatever was still reading ahead when the query finished. */
  close(): void {
    this.stop(new Stopped('The query has ended.'));
  }

  /** Counts work, and tells whether it is time to `pause`. */
  spend(units: number): boolean {
    this.work += units;
    if (this.work < CLOCK_INTERVAL) return false;
    this.work = 0;
    return this.slicer.due || this.signal.aborted;
  }

  /** Lets the worker serve others, and throws once the query has been stopped. */
  async pause(): Promise<void> {
    const start = performance.now();
    try {
      await this.slicer.pause();
    } finally {
      this.pausedMs += performance.now() - start;
    }
  }

  /** Counts memory that the query keeps; a negative amount gives it back. */
  hold(bytes: number): void {
    this.heldBytes += bytes;
    if (this.heldBytes <= this.maxWorkingBytes) return;
    throw new Stopped(
      `Stopped at the cap of ${this.maxWorkingBytes / 1e6} MB of working memory.`,
      'Join, group or sort fewer rows.',
    );
  }
}

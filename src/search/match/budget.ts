import { nextTask } from '../../task/slicer.ts';
import { grouped } from '../../text/plural.ts';

const SLICE_MS = 12;
/** How many numbers `select` tries between two looks at the clock. */
const STRIDE = 1024;

/** Slices a search, and tells it when to stop with what it has: `if (budget.due && !(await budget.pause())) break`. */
export class SearchBudget {
  /** Why the search has to stop. */
  stopped: string | undefined;
  private readonly deadline: number;
  private sliceEnd: number;

  constructor(
    private readonly signal?: AbortSignal,
    private readonly limitMs: number = Number.POSITIVE_INFINITY,
  ) {
    const now = performance.now();
    this.deadline = now + limitMs;
    this.sliceEnd = Math.min(now + SLICE_MS, this.deadline);
  }

  /** Reads the clock. */
  get due(): boolean {
    return performance.now() >= this.sliceEnd || this.signal?.aborted === true;
  }

  /** Lets other messages through, and says whether to go on. */
  async pause(): Promise<boolean> {
    if (this.stopped) return false;
    await nextTask();
    const now = performance.now();
    if (this.signal?.aborted) this.stopped = 'The search was cancelled.';
    else if (now >= this.deadline) this.stopped = `The search reached its time limit of ${grouped(this.limitMs)} ms.`;
    else this.sliceEnd = Math.min(now + SLICE_MS, this.deadline);
    return !this.stopped;
  }

  /** The numbers below `count` that pass the test. When the budget runs out, only some of them. */
  async select(count: number, accepts: (index: number) => boolean): Promise<number[]> {
    const found: number[] = [];
    for (let from = 0; from <= count && !this.stopped; from += STRIDE) {
      selectSome(from, Math.min(count, from + STRIDE), accepts, found);
      if (this.due) await this.pause();
    }
    return found;
  }
}

/** A function of its own, because engines optimise loops in async ones poorly. */
function selectSome(from: number, to: number, accepts: (index: number) => boolean, found: number[]): void {
  for (let index = from; index < to; index++) if (accepts(index)) found.push(index);
}

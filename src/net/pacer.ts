import { sleep } from './sleep.ts';

/** Runs jobs one at a time for each key, with a pause between the end of one and the start of the next. */
export class Pacer {
  private readonly tails = new Map<string, Promise<unknown>>();

  constructor(private readonly pauseMs: number) {}

  run<T>(key: string, signal: AbortSignal, job: () => Promise<T>): Promise<T> {
    const turn = this.tails.get(key) ?? Promise.resolve();
    const result = turn.then(() => {
      signal.throwIfAborted();
      return job();
    });
    const pause = (): Promise<void> => sleep(this.pauseMs);
    this.tails.set(key, result.then(pause, pause));
    return result;
  }
}

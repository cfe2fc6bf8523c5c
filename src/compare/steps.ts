import { Slicer, type TaskOptions } from '../task/slicer.ts';

/** Long work that yields wherever it may be paused. */
export type Steps<T = void> = Generator<void, T, void>;

/** Whether a loop of cheap turns should yield at this one. */
export const isPause = (turn: number): boolean => (turn & 255) === 255;

export async function runSliced<T>(steps: Steps<T>, label: string, { signal, onProgress }: TaskOptions): Promise<T> {
  signal?.throwIfAborted();
  const slicer = new Slicer(signal);
  for (let done = 0; ; done++) {
    const step = steps.next();
    if (step.done) return step.value;
    if (!slicer.due) continue;
    onProgress?.({ label, done });
    await slicer.pause();
  }
}

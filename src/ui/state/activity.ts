import { create } from 'zustand';
import { describeError } from '../../task/problem.ts';
import type { Progress } from '../../task/slicer.ts';
import { dismissNotices } from './notices.ts';

export interface Activity {
  readonly controller: AbortController;
  readonly progress: Progress;
}

export const useActivities = create<readonly Activity[]>(() => []);

/** By label, what work last failed with. */
const failures = new Map<string, string>();

/** Runs long work with its progress and a Cancel button in the status bar. Trying it again takes its last error away. */
export async function withActivity<T>(
  label: string,
  run: (signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  dismissNotices(({ tone, text }) => tone === 'error' && text === failures.get(label));
  const controller = new AbortController();
  const update = (change: (all: readonly Activity[]) => Activity[]): void => useActivities.setState(change, true);
  update((all) => [...all, { controller, progress: { label, done: 0 } }]);
  try {
    return await run(controller.signal, (progress) =>
      update((all) =>
        all.map((activity) => (activity.controller === controller ? { controller, progress } : activity)),
      ),
    );
  } catch (error) {
    failures.set(label, describeError(error));
    throw error;
  } finally {
    update((all) => all.filter((activity) => activity.controller !== controller));
  }
}

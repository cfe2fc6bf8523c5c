import { create } from 'zustand';
import type { Progress } from '../../task/slicer.ts';

export interface Activity {
  readonly controller: AbortController;
  readonly progress: Progress;
}

export const useActivities = create<readonly Activity[]>(() => []);

/** Runs long work with its progress and a Cancel button in the status bar. */
export async function withActivity<T>(
  label: string,
  run: (signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const update = (change: (all: readonly Activity[]) => Activity[]): void => useActivities.setState(change, true);
  update((all) => [...all, { controller, progress: { label, done: 0 } }]);
  try {
    return await run(controller.signal, (progress) =>
      update((all) =>
        all.map((activity) => (activity.controller === controller ? { controller, progress } : activity)),
      ),
    );
  } finally {
    update((all) => all.filter((activity) => activity.controller !== controller));
  }
}

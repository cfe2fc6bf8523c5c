import { isCancellation } from '../task/problem.ts';
import { workspace } from './workspace.ts';

const DELAY_MS = 300;

/**
 * Gets ahead with work for a document that has just been opened, after its first rows and its first write to storage.
 * A failure is only logged: whatever needs the work does it again, and then tells the user.
 */
export function afterOpening(closing: AbortSignal, failure: string, work: () => Promise<unknown>): void {
  const timer = setTimeout(() => {
    workspace
      .whenKept()
      .then(work)
      .catch((error) => isCancellation(error) || console.error(failure, error));
  }, DELAY_MS);
  closing.addEventListener('abort', () => clearTimeout(timer));
}

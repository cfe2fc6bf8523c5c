import { lazyCalls } from '../lazy-calls.ts';
import { workspace } from '../workspace.ts';

/** The table's first rows and the first write to storage go first. */
const READY_DELAY_MS = 300;

workspace.onDocument(({ source }) => {
  const closing = new AbortController();
  const timer = setTimeout(async () => {
    await workspace.whenKept();
    (await import('./saving.ts')).getReadyToPatch(source, closing.signal);
  }, READY_DELAY_MS);
  return () => {
    clearTimeout(timer);
    closing.abort();
  };
});

export const saveApi = lazyCalls(
  () => import('./saving.ts'),
  ['plan', 'prepare', 'markSaved', 'mergeGraphs', 'changes', 'diff', 'revert'],
);

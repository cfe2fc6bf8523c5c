import { afterOpening } from '../after-opening.ts';
import { lazyCalls } from '../lazy-calls.ts';
import { workspace } from '../workspace.ts';

workspace.onDocument(({ source }) => {
  const closing = new AbortController();
  afterOpening(closing.signal, 'The file was not unpacked ahead of its save.', async () =>
    (await import('./saving.ts')).getReadyToPatch(source, closing.signal),
  );
  return () => closing.abort();
});

export const saveApi = lazyCalls(
  () => import('./saving.ts'),
  ['plan', 'prepare', 'markSaved', 'mergeGraphs', 'changes', 'diff', 'revert'],
);

import { lazyCalls } from '../lazy-calls.ts';

export const saveApi = lazyCalls(
  () => import('./saving.ts'),
  ['plan', 'prepare', 'markSaved', 'mergeGraphs', 'changes', 'diff', 'revert'],
);

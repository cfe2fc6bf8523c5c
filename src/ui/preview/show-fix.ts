import type { FixTarget } from '../../worker/checks/problem-list.ts';
import { showChangePreview } from './show-change-preview.tsx';

/** Previews a problem's fix, from the Problems panel or the form. */
export const showFix = (title: string, target: FixTarget, fixId: string): Promise<unknown> =>
  showChangePreview({ title, plan: (calls, signal) => calls.problems.planFix(target, fixId, signal) });

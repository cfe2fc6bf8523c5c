import { create } from 'zustand';
import type { ProblemNews } from '../../worker/checks/follower.ts';
import type { ProblemQuery } from '../../worker/checks/problem-list.ts';
import { showPanel } from './panels.ts';

/** The worker's latest word on the open document. */
export const useProblems = create<ProblemNews>(() => ({ isChecking: false }));

/** Changes whenever the problems may have, so it is the input to give `useAnswer`. Undefined until the first run ends. */
export const useProblemsVersion = (): number | undefined => useProblems(({ summary }) => summary?.version);

export const FIRST_PAGE = { groups: 100, problems: 30 };

/** What the Problems panel shows. */
export const useProblemQuery = create<ProblemQuery>(() => ({ by: 'kind', scope: 'all', ...FIRST_PAGE }));

export function showProblemsOf(resource: string): void {
  useProblemQuery.setState({ by: 'resource', scope: 'all', group: resource, ...FIRST_PAGE });
  showPanel('Problems');
}

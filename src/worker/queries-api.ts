import type { LogSettings } from '../profile/log/settings.ts';
import type { TimingPlan } from '../profile/timing-run.ts';
import type { Progress } from '../task/slicer.ts';
import { cancelQuery, watchQueries } from './tracked-query.ts';

const log = () => import('./query-log.ts');
const reading = () => import('./profile-reading.ts');
const runs = () => import('./query-runs.ts');

export const queriesApi = {
  watch: watchQueries,
  cancel: cancelQuery,
  log: async () => (await log()).viewLog(),
  profile: async (id: string) => (await log()).loggedProfile(id),
  clear: async () => (await log()).clearLog(),
  clearNotices: async () => (await log()).clearNotices(),
  changeSettings: async (changes: Partial<LogSettings>) => (await log()).changeSettings(changes),
  runAgain: async (id: string) => (await runs()).runAgain(id),
  time: async (
    ids: readonly string[],
    plan: TimingPlan,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ) => (await runs()).timeQueries(ids, plan, { signal, onProgress }),
  takeIn: async (content: Blob) => (await reading()).takeIn(content),
  download: async (url: string, signal: AbortSignal) =>
    (await import('./profile-download.ts')).downloadProfile(url, signal),
};

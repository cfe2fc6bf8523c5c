import { lazyCalls } from '../lazy-calls.ts';
import { cancelQuery, watchQueries } from './tracked-query.ts';

export const queriesApi = {
  watch: watchQueries,
  cancel: cancelQuery,
  ...lazyCalls(
    () => import('./query-log.ts'),
    ['viewLog', 'loggedProfile', 'clearLog', 'clearNotices', 'changeSettings'],
  ),
  ...lazyCalls(() => import('./query-runs.ts'), ['runAgain', 'timeQueries']),
  ...lazyCalls(() => import('./profile-reading.ts'), ['takeIn']),
  ...lazyCalls(() => import('./profile-download.ts'), ['downloadProfile']),
};

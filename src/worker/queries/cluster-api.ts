import { lazyCalls } from '../lazy-calls.ts';
import { queryRunners } from './tracked-query.ts';

const search = () => import('./cluster-search.ts');

queryRunners.set('cluster', async (request, options) => (await search()).runLogged(request, options));

export const clusterApi = {
  ...lazyCalls(search, ['validate', 'profileSearch']),
  ...lazyCalls(() => import('./cluster-insights.ts'), ['readTop', 'readLive', 'cancelTask']),
};

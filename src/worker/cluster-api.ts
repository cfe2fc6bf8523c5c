import type { ClusterRequest } from '../profile/log/cluster-request.ts';
import { queryRunners } from './tracked-query.ts';

const search = () => import('./cluster-search.ts');
const insights = () => import('./cluster-insights.ts');

queryRunners.set('cluster', async (request, options) => (await search()).runLogged(request, options));

export const clusterApi = {
  validate: async (request: ClusterRequest, signal: AbortSignal) => (await search()).validate(request, signal),
  profile: async (request: ClusterRequest, explain: boolean, signal: AbortSignal) =>
    (await search()).profileSearch(request, explain, signal),
  readTop: async (connection: string, signal: AbortSignal) => (await insights()).readTop(connection, signal),
  readLive: async (connection: string, signal: AbortSignal) => (await insights()).readLive(connection, signal),
  cancelTask: async (connection: string, task: string) => (await insights()).cancelTask(connection, task),
};

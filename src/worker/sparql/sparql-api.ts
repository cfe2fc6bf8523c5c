import { lazyCalls } from '../lazy-calls.ts';
import { queryRunners } from '../queries/tracked-query.ts';

queryRunners.set('sparql', async (request, options) => (await import('./sparql-run.ts')).runAgain(request, options));

export const sparqlApi = {
  ...lazyCalls(() => import('./sparql-run.ts'), ['run', 'plan']),
  ...lazyCalls(() => import('./sparql-result.ts'), ['lines', 'isStale', 'file', 'offer', 'apply']),
  ...lazyCalls(() => import('./sparql-assist.ts'), ['check', 'suggest']),
  ...lazyCalls(
    () => import('../../sparql/kept-queries.ts'),
    ['keptQueries', 'clearHistory', 'saveQuery', 'deleteQuery'],
  ),
};

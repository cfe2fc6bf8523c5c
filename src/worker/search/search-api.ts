import { isCancellation } from '../../task/problem.ts';
import { lazyCalls } from '../lazy-calls.ts';
import { queryRunners } from '../queries/tracked-query.ts';
import { workspace } from '../workspace.ts';

/** The table's first rows and the first write to storage go before the index. */
const BUILD_DELAY_MS = 300;

workspace.onDocument((document) => {
  const closing = new AbortController();
  const attached = import('./document-index.ts').then(({ attachIndex }) => attachIndex(document, closing.signal));
  const timer = setTimeout(() => {
    Promise.all([attached, workspace.whenKept()])
      .then(([index]) => index.build())
      // A search builds the index itself, and then reports the same failure to the user.
      .catch((error) => isCancellation(error) || console.error('The search index was not built.', error));
  }, BUILD_DELAY_MS);
  return () => {
    clearTimeout(timer);
    closing.abort();
  };
});

queryRunners.set('search', async (request, options) => (await import('./search-run.ts')).runAgain(request, options));

export const searchApi = {
  ...lazyCalls(() => import('./search-run.ts'), ['run', 'plan', 'filterTable']),
  ...lazyCalls(() => import('./search-explain.ts'), ['why', 'whyNot']),
  ...lazyCalls(() => import('./search-export.ts'), ['exportResults']),
};

import { afterOpening } from '../after-opening.ts';
import { lazyCalls } from '../lazy-calls.ts';
import { queryRunners } from '../queries/tracked-query.ts';
import { workspace } from '../workspace.ts';

workspace.onDocument((document) => {
  const closing = new AbortController();
  const attached = import('./document-index.ts').then(({ attachIndex }) => attachIndex(document, closing.signal));
  afterOpening(closing.signal, 'The search index was not built.', async () => (await attached).build());
  return () => closing.abort();
});

queryRunners.set('search', async (request, options) => (await import('./search-run.ts')).runAgain(request, options));

export const searchApi = {
  ...lazyCalls(() => import('./search-run.ts'), ['run', 'plan', 'filterTable']),
  ...lazyCalls(() => import('./search-explain.ts'), ['why', 'whyNot']),
  ...lazyCalls(() => import('./search-export.ts'), ['exportResults']),
};

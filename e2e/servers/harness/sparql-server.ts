import { request } from './server-process.ts';

/** How a test looks into a store, with none of the app's code in between. */
export function inspector(queryUrl, updateUrl) {
  const post = (url, fields, accept) =>
    request(url, { method: 'POST', body: new URLSearchParams(fields), headers: { accept } });
  return {
    queryUrl,
    updateUrl,
    update: (update) => post(updateUrl, { update }, '*/*'),
    /** Rows as `{ variable: value }`. */
    async select(query) {
      const { results } = JSON.parse(await post(queryUrl, { query }, 'application/sparql-results+json'));
      return results.bindings.map((row) =>
        Object.fromEntries(Object.entries(row).map(([variable, term]) => [variable, term.value])),
      );
    },
  };
}

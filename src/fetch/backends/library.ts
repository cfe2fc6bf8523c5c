import { plural } from '../../task/plural.ts';
import type { Backend } from '../backend.ts';
import type { Library } from '../library/library.ts';

const PAGE_SIZE = 10;

/** The offline library. Keywords are a query in the language of the Search panel, and filters are its `fq`. */
export function libraryBackend(library: Library, filters: readonly string[]): Backend {
  async function filteredOut(q: string, signal: AbortSignal): Promise<string | undefined> {
    const { total } = await library.index.search({ q, pageSize: 1, field: [] }, { signal });
    if (total === 0) return undefined;
    return `The preset’s filters (${filters.join(', ')}) rule out ${plural(total, 'other match', 'other matches')}.`;
  }

  return {
    async search({ keywords, page }, signal) {
      const request = { q: keywords, fq: filters, page, pageSize: PAGE_SIZE, field: [] };
      const exact = await library.index.search(request, { signal });
      // A name that was not typed to its end should still be found.
      const reply = exact.total > 0 ? exact : await library.index.search({ ...request, prefix: true }, { signal });
      const { hits, total, incomplete, profile } = reply;
      return {
        hits: hits.map(({ link, heading, description, types }) => ({
          iri: link,
          label: heading.text,
          description,
          types,
        })),
        total,
        hasMore: page * PAGE_SIZE < total,
        notice: incomplete ?? (total === 0 ? await filteredOut(keywords, signal) : undefined),
        profile,
      };
    },
    describe: async ({ iri }) => library.holding(iri).all,
  };
}

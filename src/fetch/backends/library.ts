import { termFromKey } from '../../rdf/terms.ts';
import type { SearchHit } from '../../search/request.ts';
import { plural } from '../../task/plural.ts';
import type { Backend } from '../backend.ts';
import type { Library } from '../library/library.ts';
import { nameKey } from '../name-match.ts';

const PAGE_SIZE = 10;

/** The offline library. Keywords are a query in the language of the Search panel, and filters are its `fq`. */
export function libraryBackend(library: Library, filters: readonly string[]): Backend {
  /** A score tells namesakes apart only by the length of their text. The library lists the larger city first. */
  function withNamesakesInOrder(hits: readonly SearchHit[], keywords: string): SearchHit[] {
    const isNamesake = ({ heading }: SearchHit): boolean => nameKey(heading.text) === nameKey(keywords);
    const placeOf = ({ link }: SearchHit): number => library.graph.terms.find(termFromKey(link));
    const namesakes = hits.filter(isNamesake).sort((a, b) => placeOf(a) - placeOf(b));
    return hits.map((hit) => (isNamesake(hit) ? (namesakes.shift() as SearchHit) : hit));
  }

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
        hits: withNamesakesInOrder(hits, keywords).map(({ link, heading, description, types }) => ({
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

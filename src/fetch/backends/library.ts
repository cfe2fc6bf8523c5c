import type { Graph } from '../../document/graph.ts';
import { SCHEMA, SKOS } from '../../rdf/namespaces.ts';
import { termFromKey } from '../../rdf/terms.ts';
import type { SearchHit, SearchReply, SearchRequest } from '../../search/request.ts';
import { plural } from '../../text/plural.ts';
import type { Library } from '../library/library.ts';
import { nameKey } from '../name-match.ts';
import type { Backend, Hit } from './backend.ts';

const PAGE_SIZE = 10;
const ALIASES = new Set([`${SKOS}altLabel`, `${SCHEMA}alternateName`]);

/** Words alone, with none of the query language's operators. */
const isPlain = (keywords: string): boolean =>
  /^[\p{L}\p{N}\p{M}\s,]{1,100}$/u.test(keywords) && !/\b(AND|OR|NOT)\b/.test(keywords);

/**
 * Puts first the hits that bear the very name asked for, then those that have it as an alias. Scores tell namesakes
 * apart only by the length of their text, so these go in the library's order, which has the larger city first.
 */
function byName(hits: readonly SearchHit[], keywords: string, graph: Graph): Hit[] {
  const wanted = nameKey(keywords);
  const ranked = hits.map(({ link, heading: { text: label }, description, types }) => {
    const place = graph.terms.find(termFromKey(link));
    const hit = { iri: link, label, description, types };
    if (nameKey(label) === wanted) return { hit, rank: 0, place };
    const alias = [...graph.quads(graph.rowsWith('subject', place))].find(
      ({ predicate, object }) => ALIASES.has(predicate.value) && nameKey(object.value) === wanted,
    )?.object.value;
    if (!alias) return { hit, rank: 2, place: 0 };
    const explained = label.includes(alias)
      ? description
      : `Also called ${alias}${description ? `: ${description}` : ''}`;
    return { hit: { ...hit, description: explained }, rank: 1, place: 0 };
  });
  return ranked.sort((a, b) => a.rank - b.rank || a.place - b.place).map(({ hit }) => hit);
}

/** The offline library. Keywords are a query in the language of the Search panel, and filters are its `fq`. */
export function libraryBackend(library: Library, filters: readonly string[], bypassCache?: boolean): Backend {
  /** Tries the keywords as typed, then as an unfinished name, then as a misspelt one. */
  async function find(q: string, page: number, signal: AbortSignal): Promise<SearchReply & { notice?: string }> {
    const search = (request: SearchRequest): Promise<SearchReply> =>
      library.index.search(
        { q, fq: filters, page, pageSize: PAGE_SIZE, field: [], ...request },
        { signal, bypassCache },
      );
    const exact = await search({});
    if (exact.total > 0 || exact.incomplete) return exact;
    const unfinished = await search({ prefix: true });
    if (unfinished.total > 0) return unfinished;
    const { total } = await search({ fq: [] });
    if (total > 0) {
      const others = plural(total, 'other match', 'other matches');
      return { ...exact, notice: `The preset’s filters rule out ${others}. They are: ${filters.join(', ')}.` };
    }
    if (!isPlain(q)) return exact;
    const similar = await search({ q: q.replaceAll(',', ' ').replace(/[\p{L}\p{M}]{5,}(?!\S)/gu, '$&~1') });
    return similar.total > 0 ? { ...similar, notice: 'Nothing is spelt like that, but these come close.' } : exact;
  }

  return {
    async search({ keywords, page }, signal) {
      const { hits, total, incomplete, notice, profile } = await find(keywords, page, signal);
      const hasMore = page * PAGE_SIZE < total;
      return { hits: byName(hits, keywords, library.graph), total, hasMore, notice: incomplete ?? notice, profile };
    },
    describe: async ({ iri }) => library.holding(iri).all,
  };
}

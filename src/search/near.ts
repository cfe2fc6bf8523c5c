import { LIMITS } from './limits.ts';
import { NAME_FIT } from './name-fit.ts';
import { isPlainText, parseKeywords } from './query/parse-keywords.ts';
import { QueryError } from './query/syntax.ts';
import type { SearchHit, SearchOptions, SearchReply, SearchRequest } from './request.ts';
import { search } from './search.ts';
import type { SearchIndex } from './search-index.ts';

export interface NearMatches {
  /** What to explain its hits with. */
  readonly request: SearchRequest;
  readonly reply: SearchReply;
  /** The best of them, when it is a whole name and no result is as good. */
  readonly likely?: SearchHit;
}

/** Words that find more than this are spelt as others spell them. */
const MOST_RESULTS_OF_A_TYPO = 3;

/** Words, with no operator, quote or other syntax that says how exactly they are meant. */
function isOnlyWords(q: string, { namespaceOf }: SearchIndex): boolean {
  try {
    const syntax = parseKeywords(q, namespaceOf);
    return syntax !== undefined && isPlainText(syntax) && !/["“„]/.test(q);
  } catch (error) {
    if (error instanceof QueryError) return false;
    throw error;
  }
}

/** The more a query has found, the nearer a match must be to be worth showing. Undefined when none would be. */
function leastFitAfter({ total, page, pageSize, bestFit }: SearchReply, isWords: boolean): number | undefined {
  if (total === 0) return isWords ? NAME_FIT.none : NAME_FIT.part;
  const isLastPage = page * pageSize >= total;
  if (!isLastPage && (page > 1 || bestFit > NAME_FIT.alike)) return undefined;
  if (!isWords) return NAME_FIT.written;
  return isLastPage ? NAME_FIT.part : NAME_FIT.alike;
}

/** Whether a near match is more likely meant than any result. */
function outdoes({ fit, score }: SearchHit, { page, hits, bestFit }: SearchReply): boolean {
  if (page > 1 || hits.length === 0 || fit < NAME_FIT.alike || fit <= bestFit) return false;
  return bestFit === NAME_FIT.none || hits.every((hit) => hit.score < score);
}

/**
 * What the user may have meant, beside the `reply` to the request as typed, which is absent when `q` cannot be read.
 * None of them is a result of that request. `text` is what was typed, where `q` is a cleaned form of it.
 */
export async function nearMatches(
  indexes: readonly SearchIndex[],
  request: SearchRequest,
  reply: SearchReply | undefined,
  options: SearchOptions & { readonly text?: string } = {},
): Promise<NearMatches | undefined> {
  const { q = '' } = request;
  const { text = q } = options;
  if (!text.trim() || text.length > LIMITS.length || reply?.incomplete) return undefined;
  const leastFit = reply ? leastFitAfter(reply, isOnlyWords(q, indexes[0])) : NAME_FIT.part;
  if (leastFit === undefined) return undefined;
  const isUnnamed = !reply || reply.bestFit === NAME_FIT.none;
  const near = { text, leastFit, allowsTypos: isUnnamed && (reply?.total ?? 0) <= MOST_RESULTS_OF_A_TYPO };
  const asked = { ...request, page: reply?.total ? 1 : request.page, sortbydate: false, near };
  try {
    const found = await search(indexes, asked, options);
    const [best] = found.hits;
    return best && { request: asked, reply: found, likely: reply && outdoes(best, reply) ? best : undefined };
  } catch (error) {
    // A filter or pattern may be faulty as well as `q`. The caller has a fault to report already.
    if (!reply && error instanceof QueryError) return undefined;
    throw error;
  }
}

/** As one list, for where there are no headings. */
export function withNearMatches(hits: readonly SearchHit[], near: NearMatches | undefined): SearchHit[] {
  const nearHits = near?.reply.hits ?? [];
  return near?.likely ? [near.likely, ...hits, ...nearHits.slice(1)] : [...hits, ...nearHits];
}

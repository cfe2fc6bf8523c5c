import type { Profile, ProfileNode } from '../profile/profile.ts';
import { childrenOf, type Query, queryText, type SetQuery } from './query/query.ts';
import { QueryError } from './query/syntax.ts';
import { plannedTree } from './reply/operators.ts';
import type { Expansion, QueryFault, SearchRequest, Validation } from './request.ts';
import { requestText } from './request-text.ts';
import { rewriteFor } from './run.ts';
import { ENGINE } from './search.ts';
import type { SearchIndex } from './search-index.ts';
import { isIriToken, numberOfToken } from './segments/lexicon.ts';

const TERMS_SHOWN = 12;

/** Throws anything that is not a fault in the query. */
export function faultOf(error: unknown): QueryFault {
  if (!(error instanceof QueryError)) throw error;
  return { message: error.message, hint: error.details.hint, source: error.source, ...error.span };
}

function expandedSets(query: Query): SetQuery[] {
  return query.kind === 'set' && query.name !== 'Range' ? [query] : childrenOf(query).flatMap(expandedSets);
}

/** The lexicon never forgets a word, so those that edits have removed are left out here. */
function termsOf({ tokens }: SetQuery, { corpus, graph, live }: SearchIndex): string[] {
  return tokens
    .filter((token) => live.segments.some((segment) => segment.countLive(token) > 0))
    .map((token) =>
      isIriToken(token) ? `<${graph.terms.key(numberOfToken(token))}>` : corpus.lexicon.word.keyOf(token),
    );
}

/** The fault in a request, or how it is read. Nothing is matched. */
export async function validate(
  indexes: readonly SearchIndex[],
  request: SearchRequest,
  signal?: AbortSignal,
): Promise<Validation> {
  const found = new Map<string, Set<string>>();
  let rewritten = '';
  try {
    for (const index of indexes) {
      const { query } = await rewriteFor(index, request, signal);
      rewritten ||= queryText(query);
      for (const set of expandedSets(query)) {
        found.set(set.text, new Set([...(found.get(set.text) ?? []), ...termsOf(set, index)]));
      }
    }
  } catch (error) {
    return { valid: false, fault: faultOf(error) };
  }
  const expansions = Array.from(
    found,
    ([text, terms]): Expansion => ({ text, count: terms.size, terms: [...terms].sort().slice(0, TERMS_SHOWN) }),
  );
  return { valid: true, rewritten, expansions };
}

/** The operator tree with estimates. Nothing is matched. Throws a `QueryError`. */
export async function plan(
  indexes: readonly SearchIndex[],
  request: SearchRequest,
  signal?: AbortSignal,
): Promise<Profile> {
  const roots: ProfileNode[] = [];
  for (const index of indexes) {
    const tree = plannedTree((await rewriteFor(index, request, signal)).query, index.live.segments);
    roots.push(indexes.length === 1 ? tree : { name: index.name, role: 'section', children: [tree] });
  }
  return { engine: ENGINE, query: requestText(request), planOnly: true, phases: [], roots };
}

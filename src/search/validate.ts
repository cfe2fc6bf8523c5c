import type { Profile, ProfileNode } from '../profile/profile.ts';
import { childrenOf, type Query, queryText, type SetQuery } from './query/query.ts';
import { QueryError } from './query/syntax.ts';
import { plannedTree } from './reply/operators.ts';
import type { Expansion, QueryFault, SearchOptions, SearchRequest, SearchValidation } from './request.ts';
import { requestText } from './request-text.ts';
import { Runner, type SearchRun } from './run.ts';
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
async function termsOf({ tokens }: SetQuery, { index: { corpus, graph }, execution }: SearchRun): Promise<string[]> {
  const { segments, budget } = execution.settings;
  const live = await budget.select(tokens.length, (at) =>
    segments.some((segment) => segment.countLive(tokens[at]) > 0),
  );
  return live
    .map((at) => tokens[at])
    .map((token) =>
      isIriToken(token) ? `<${graph.terms.key(numberOfToken(token))}>` : corpus.lexicon.word.keyOf(token),
    );
}

/** The fault in a request, or how it is read. Nothing is matched. When it is stopped, it lists no expansions. */
export async function validate(
  indexes: readonly SearchIndex[],
  request: SearchRequest,
  options: SearchOptions = {},
): Promise<SearchValidation> {
  const runner = new Runner(request, options);
  const found = new Map<string, Set<string>>();
  let rewritten = '';
  try {
    for (const index of indexes) {
      const run = await runner.bind(index);
      const { query } = run.request;
      rewritten ||= queryText(query);
      for (const set of expandedSets(query)) {
        found.set(set.text, new Set([...(found.get(set.text) ?? []), ...(await termsOf(set, run))]));
      }
    }
  } catch (error) {
    return { valid: false, fault: faultOf(error) };
  }
  const expansions = Array.from(
    runner.stopped ? [] : found,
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
  const runner = new Runner(request, { signal });
  for (const index of indexes) {
    const run = await runner.bind(index);
    signal?.throwIfAborted();
    const tree = plannedTree(run.request.query, run.execution.settings.segments);
    roots.push(indexes.length === 1 ? tree : { name: index.name, role: 'section', children: [tree] });
  }
  return { engine: ENGINE, query: requestText(request), planOnly: true, phases: [], roots };
}

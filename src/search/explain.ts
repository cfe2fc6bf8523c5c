import type { TermId } from '../document/term-id.ts';
import type { ExplainedHit, Explanation } from '../profile/profile.ts';
import { termText } from '../rdf/term-text.ts';
import { type TermKey, termFromKey } from '../rdf/terms.ts';
import { fact } from './match/bm25.ts';
import type { Matcher } from './match/matcher.ts';
import { ANYWHERE } from './match/matcher.ts';
import { isNamedBy, namedScore } from './match/top-hits.ts';
import { WordMatcher } from './match/word-matchers.ts';
import { queryText } from './query/query.ts';
import { type LocatedEntity, locate, MissExplainer } from './reply/miss-explanation.ts';
import type { SearchRequest } from './request.ts';
import { Runner, type SearchRun } from './run.ts';
import type { SearchIndex } from './search-index.ts';
import { storeRows } from './segments/row-source.ts';

/** The score of a matcher that holds at that node, as a tree. `length` is that of the entity it stands on. */
function explainScore(matcher: Matcher, node: number, length: number): Explanation {
  const text = queryText(matcher.query);
  const score = matcher.score(node);
  const parts = matcher.parts(node);
  if (parts.length > 0) {
    return fact(score, `${text}, sum of:`, ...parts.map(([clause, at]) => explainScore(clause, at, length)));
  }
  if (matcher instanceof WordMatcher) return matcher.bm25.explain(text, matcher.frequency(), length);
  if (matcher.query.kind === 'join') return fact(score, `${text}, a constant score for a link to a matching entity`);
  return fact(score, score === 0 ? `${text}, which selects and does not score` : `${text}, a constant score`);
}

function whyNoEntity({ name, graph }: SearchIndex, term: TermId): string {
  return graph.rowsWith('subject', term).length === 0
    ? `It is the subject of no triple in the ${name}, so it cannot be a result`
    : 'It is a blank node that a triple points to, so it is searched as a part of the entity above it';
}

function explainHit(
  { execution, request, index }: SearchRun,
  { segment, doc }: LocatedEntity,
): Explanation | undefined {
  const matcher = execution.matcher(request.query, segment);
  if (!matcher.holds(doc, ANYWHERE)) return undefined;
  const own = explainScore(matcher, ANYWHERE, segment.data.lengths[doc]);
  if (!isNamedBy(request, segment, doc)) return own;
  const what = request.labelHashes.length === 0 ? 'its IRI' : 'its whole label';
  const score = namedScore(execution.ceiling, index.options.namesakesTie)(own.value);
  return fact(
    score,
    'sum of:',
    own,
    fact(score - own.value, `The query is ${what}, which lifts it above all other results`),
  );
}

/** Why a resource has its score, or which clause it fails. Throws a `QueryError`. */
export function explain(
  index: SearchIndex,
  request: SearchRequest,
  resource: TermKey,
  signal?: AbortSignal,
): Promise<ExplainedHit> {
  return new Runner(request, { signal }).steadily(index, async (run) => {
    signal?.throwIfAborted();
    const { corpus, graph, options } = index;
    const term = termFromKey(resource);
    const subject = graph.terms.find(term);
    const [title = termText(term, options.prefixes?.() ?? {})] = corpus.labelsOf(
      subject,
      storeRows(graph, corpus.kinds),
    );
    const entity = locate(run, subject);
    if (!entity) return { title, matched: false, explanation: fact(0, whyNoEntity(index, subject)) };
    const score = explainHit(run, entity);
    const explanation = score ?? new MissExplainer(run, entity).explain(run.request.query, ANYWHERE);
    return { title, matched: score !== undefined, explanation };
  });
}

import { NO_TERM, type TermId } from '../document/term-id.ts';
import type { ExplainedHit, Explanation } from '../profile/profile.ts';
import { termText } from '../rdf/term-text.ts';
import { type TermKey, termFromKey } from '../rdf/terms.ts';
import { fact } from './match/bm25.ts';
import type { Matcher } from './match/matcher.ts';
import { ANYWHERE } from './match/matcher.ts';
import { Ranker } from './match/ranker.ts';
import { WordMatcher } from './match/word-matchers.ts';
import { queryText } from './query/query.ts';
import { blankHeading } from './reply/blank-heading.ts';
import { type LocatedEntity, locate, MissExplainer } from './reply/miss-explanation.ts';
import type { SearchRequest } from './request.ts';
import { Runner, type SearchRun } from './run.ts';
import type { SearchIndex } from './search-index.ts';
import { storeRows } from './segments/row-source.ts';

/** The score of a matcher that holds at that node, as a tree. */
function explainScore(matcher: Matcher, node: number): Explanation {
  const text = queryText(matcher.query);
  const score = matcher.score(node);
  const parts = matcher.parts(node);
  if (parts.length > 0) {
    return fact(score, `${text}, sum of:`, ...parts.map(([clause, at]) => explainScore(clause, at)));
  }
  if (matcher instanceof WordMatcher) return matcher.explain(text);
  if (matcher.query.kind === 'join') return fact(score, `${text}, a constant score for a link to a matching entity`);
  return fact(score, score === 0 ? `${text}, which selects and does not score` : `${text}, a constant score`);
}

function whyNoEntity({ name, graph }: SearchIndex, term: TermId): string {
  return graph.rowsWith('subject', term).length === 0
    ? `It is the subject of no triple in the ${name}, so it cannot be a result`
    : 'It is a blank node that a triple points to, so it is searched as a part of the entity above it';
}

function explainHit(run: SearchRun, { segment, doc }: LocatedEntity): Explanation | undefined {
  const matcher = run.execution.matcher(run.request.query, segment);
  if (!matcher.holds(doc, ANYWHERE)) return undefined;
  return new Ranker(run).explain(segment, doc, explainScore(matcher, ANYWHERE));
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
    const [label] = corpus.labelsOf(subject, storeRows(graph, corpus.kinds));
    const isBlank = term.termType === 'BlankNode' && subject !== NO_TERM;
    const title = label ?? (isBlank ? blankHeading(index, subject) : termText(term, options.prefixes?.() ?? {}));
    const entity = locate(run, subject);
    if (!entity) return { title, matched: false, explanation: fact(0, whyNoEntity(index, subject)) };
    const score = explainHit(run, entity);
    const explanation = score ?? new MissExplainer(run, entity).explain(run.request.query, ANYWHERE);
    return { title, matched: score !== undefined, explanation };
  });
}

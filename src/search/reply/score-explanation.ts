import type { Explanation } from '../../profile/profile.ts';
import { fact } from '../match/bm25.ts';
import type { Matcher } from '../match/matcher.ts';
import { WordMatcher } from '../match/word-matchers.ts';
import { queryText } from '../query/query.ts';

/** The score of a matcher that holds at that node, as a tree. `length` is that of the entity it stands on. */
export function explainScore(matcher: Matcher, node: number, length: number): Explanation {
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

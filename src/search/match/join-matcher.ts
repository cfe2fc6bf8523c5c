import type { Query } from '../query/query.ts';
import type { Segment } from '../segments/segment.ts';
import { earliest, Matcher, type MatcherPart } from './matcher.ts';

const FAILS = -1;

/** Holds at a value that is one of the joined IRIs, or a blank node that the inner query describes. */
export class JoinMatcher extends Matcher {
  private readonly sides: readonly Matcher[];
  /** By blank node of the current entity. In a web of blank nodes, each would be tried once for every path to it. */
  private readonly scores = new Map<number, number>();

  /** `inner` is absent when the segment has no blank nodes. */
  constructor(
    query: Query,
    private readonly segment: Segment,
    private readonly links: Matcher,
    private readonly inner: Matcher | undefined,
  ) {
    super(query, links.cost + (inner?.cost ?? 0));
    this.sides = inner ? [links, inner] : [links];
  }

  advance(target: number): number {
    if (this.scores.size > 0) this.scores.clear();
    this.doc = earliest(this.sides, target);
    return this.doc;
  }

  match(node: number): boolean {
    return this.score(node) !== FAILS;
  }

  score(node: number): number {
    const { inner, links, doc, scores } = this;
    if (links.holds(doc, node)) return links.score(node);
    const blank = this.segment.unfolded(doc, node);
    if (!inner || blank < 0) return FAILS;
    if (!scores.has(blank)) scores.set(blank, inner.holds(doc, blank) ? inner.score(blank) : FAILS);
    return scores.get(blank) as number;
  }

  override parts(node: number): readonly MatcherPart[] {
    const blank = this.segment.unfolded(this.doc, node);
    return this.inner && blank >= 0 ? [[this.inner, blank]] : [];
  }
}

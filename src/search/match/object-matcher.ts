import type { Query } from '../query/query.ts';
import type { Segment } from '../segments/segment.ts';
import { ANYWHERE, Matcher, type MatcherPart } from './matcher.ts';

/** Holds for an entity that `inner` describes, or that has such a blank node at any depth. */
export class ObjectMatcher extends Matcher {
  constructor(
    query: Query,
    private readonly segment: Segment,
    private readonly inner: Matcher,
  ) {
    super(query, inner.cost);
  }

  advance(target: number): number {
    this.doc = this.inner.advance(target);
    return this.doc;
  }

  match(): boolean {
    return this.resources().some((node) => this.inner.match(node));
  }

  score(): number {
    return this.inner.score(this.best());
  }

  override parts(): readonly MatcherPart[] {
    return [[this.inner, this.best()]];
  }

  private best(): number {
    const { inner } = this;
    const resources = this.resources();
    if (resources.length === 1) return ANYWHERE;
    return resources.filter((node) => inner.match(node)).reduce((a, b) => (inner.score(b) > inner.score(a) ? b : a));
  }

  /** The entity and its blank nodes. */
  private resources(): number[] {
    const { segment, doc } = this;
    const found = [ANYWHERE];
    if (!segment.data.hasBlankNodes) return found;
    for (const node of found) {
      for (const predicate of segment.childrenOf(doc, Math.max(node, 0))) {
        for (const value of segment.childrenOf(doc, predicate)) if (segment.span(doc, value) > 1) found.push(value);
      }
    }
    return found;
  }
}

// A twig asks for clauses at related places in an entity's tree, such as a word under a certain predicate. Most
// entities fail before the tree matters, so the clauses' postings are first intersected by entity. Only for an entity
// that has them all are the node numbers decoded and the tree walked. Where each clause needs a node of its own, that
// is a bipartite matching.

import type { TwigQuery } from '../query/query.ts';
import type { Segment } from '../segments/segment.ts';
import { leapfrog, Matcher, type MatcherPart, rarestFirst } from './matcher.ts';

/** Gives each clause a different one of its candidates, by augmenting paths. Undefined when that cannot be done. */
function assignApart(candidates: readonly (readonly number[])[]): number[] | undefined {
  const chosen: number[] = [];
  const place = (clause: number, tried: Set<number>): boolean => {
    for (const node of candidates[clause]) {
      if (tried.has(node)) continue;
      tried.add(node);
      const holder = chosen.indexOf(node);
      if (holder >= 0 && !place(holder, tried)) continue;
      chosen[clause] = node;
      return true;
    }
    return false;
  };
  return candidates.every((_, clause) => place(clause, new Set())) ? chosen : undefined;
}

/** Finds entities that have all of its clauses somewhere, then walks down their trees to see where. */
export class TwigMatcher extends Matcher {
  private readonly leaders: readonly Matcher[];
  private readonly isDeep: boolean;

  constructor(
    query: TwigQuery,
    private readonly segment: Segment,
    private readonly predicate: Matcher,
    private readonly values: readonly Matcher[],
  ) {
    const leaders = rarestFirst([predicate, ...values]);
    super(query, leaders[0].cost);
    this.leaders = leaders;
    this.isDeep = query.isDeep && segment.data.hasBlankNodes;
  }

  advance(target: number): number {
    this.doc = leapfrog(this.leaders, target);
    return this.doc;
  }

  match(resource: number): boolean {
    for (const predicate of this.predicatesOf(resource)) {
      if (this.values.length === 1 ? this.hasValue(predicate) : this.assign(predicate)) return true;
    }
    return false;
  }

  score(resource: number): number {
    return sumOf(this.parts(resource));
  }

  /** Those under the predicate where they score best. */
  override parts(resource: number): readonly MatcherPart[] {
    let best: MatcherPart[] | undefined;
    for (const predicate of this.predicatesOf(resource)) {
      const chosen = this.values.length === 1 ? this.bestValue(predicate) : this.assign(predicate);
      const parts = chosen?.map((node, clause): MatcherPart => [this.values[clause], node]);
      if (parts && (!best || sumOf(parts) > sumOf(best))) best = parts;
    }
    return best ?? [];
  }

  /** The predicates of a node, or of the root for `ANYWHERE`, that match. */
  private predicatesOf(resource: number): number[] {
    const { segment, doc } = this;
    const found: number[] = [];
    const resources = [Math.max(resource, 0)];
    for (const node of resources) {
      for (let child = node + 1, end = node + segment.span(doc, node); child < end; child += segment.span(doc, child)) {
        if (this.predicate.holds(doc, child)) found.push(child);
        if (!this.isDeep) continue;
        for (const value of this.valuesOf(child)) if (segment.span(doc, value) > 1) resources.push(value);
      }
    }
    return found;
  }

  private valuesOf(predicate: number): number[] {
    return this.segment.childrenOf(this.doc, predicate);
  }

  private hasValue(predicate: number): boolean {
    return this.valuesOf(predicate).some((node) => this.values[0].match(node));
  }

  private bestValue(predicate: number): number[] | undefined {
    const [clause] = this.values;
    let best = -1;
    for (const node of this.valuesOf(predicate)) {
      if (clause.match(node) && (best < 0 || clause.score(node) > clause.score(best))) best = node;
    }
    return best < 0 ? undefined : [best];
  }

  private assign(predicate: number): number[] | undefined {
    const nodes = this.valuesOf(predicate);
    return assignApart(this.values.map((clause) => nodes.filter((node) => clause.match(node))));
  }
}

function sumOf(parts: readonly MatcherPart[]): number {
  let sum = 0;
  for (const [clause, node] of parts) sum += clause.score(node);
  return sum;
}

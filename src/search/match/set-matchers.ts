import { END } from '../postings/postings-cursor.ts';
import type { Query } from '../query/query.ts';
import type { Segment } from '../segments/segment.ts';
import type { Bm25 } from './bm25.ts';
import { ANYWHERE, Matcher } from './matcher.ts';
import type { Union } from './union.ts';
import { WordMatcher } from './word-matchers.ts';

/** The words of a prefix, a wildcard or a fuzzy term, which score as one word. */
export class WordSetMatcher extends WordMatcher {
  constructor(
    query: Query,
    segment: Segment,
    bm25: Bm25,
    private readonly union: Union,
  ) {
    super(query, union.count, segment, bm25);
  }

  advance(target: number): number {
    this.doc = this.union.from(target);
    return this.doc;
  }

  match(node: number): boolean {
    return node === ANYWHERE || this.union.has(this.doc, node);
  }

  frequency(): number {
    return this.union.frequencies[this.doc];
  }
}

/** A clause with the same score wherever it holds. With no `hasNode`, it holds at every node of its entities. */
export class ConstantMatcher extends Matcher {
  constructor(
    query: Query,
    cost: number,
    private readonly constant: number,
    private readonly from: (target: number) => number,
    private readonly hasNode?: (doc: number, node: number) => boolean,
  ) {
    super(query, cost);
  }

  advance(target: number): number {
    this.doc = this.from(target);
    return this.doc;
  }

  match(node: number): boolean {
    return node === ANYWHERE || !this.hasNode || this.hasNode(this.doc, node);
  }

  score(): number {
    return this.constant;
  }
}

export const noMatcher = (query: Query): Matcher => new ConstantMatcher(query, 0, 0, () => END);

export function unionMatcher(query: Query, union: Union | undefined, score: number): Matcher {
  if (!union) return noMatcher(query);
  const from = (target: number): number => union.from(target);
  return new ConstantMatcher(query, union.count, score, from, (doc, node) => union.has(doc, node));
}

/** Tries each entity in turn. */
export function scanMatcher(query: Query, size: number, accepts: (doc: number) => boolean): Matcher {
  return new ConstantMatcher(query, size, 0, (target) => {
    for (let doc = target; doc < size; doc++) if (accepts(doc)) return doc;
    return END;
  });
}

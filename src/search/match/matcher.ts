import { END } from '../postings/postings-cursor.ts';
import type { Query } from '../query/query.ts';

/** In place of a node: anywhere in the entity. */
export const ANYWHERE = -1;

/** A clause, and the node at which it holds. */
export type MatcherPart = readonly [matcher: Matcher, node: number];

/**
 * One clause on one segment. It works in two steps: `nextDoc` and `advance` move over the entities that may match,
 * which needs only entity numbers, and `match` then looks at nodes and positions.
 */
export abstract class Matcher {
  doc = -1;

  /** `cost` is about how many entities it will stop at. */
  constructor(
    readonly query: Query,
    readonly cost: number,
  ) {}

  /** Moves to the first candidate at or after `target`, which is past the current one. `END` when there is none. */
  abstract advance(target: number): number;

  nextDoc(): number {
    return this.advance(this.doc + 1);
  }

  abstract match(node: number): boolean;

  /** Only where it matches. */
  abstract score(node: number): number;

  /** The clauses whose scores make up its own. Only where it matches. */
  parts(_node: number): readonly MatcherPart[] {
    return [];
  }

  /** Whether that entity is a candidate. Entities must be asked about in ascending order. */
  reaches(doc: number): boolean {
    return (this.doc < doc ? this.advance(doc) : this.doc) === doc;
  }

  holds(doc: number, node: number): boolean {
    return this.reaches(doc) && this.match(node);
  }
}

interface Advancing {
  readonly doc: number;
  advance(target: number): number;
}

/** The first entity from `target` on that all reach. The first of them leads, so it should be the rarest. */
export function leapfrog(all: readonly Advancing[], target: number): number {
  let doc = target;
  for (let index = 0; index < all.length; ) {
    const one = all[index];
    const reached = one.doc < doc ? one.advance(doc) : one.doc;
    if (reached === END) return END;
    index = reached === doc || index === 0 ? index + 1 : 0;
    doc = reached;
  }
  return doc;
}

/** The first entity from `target` on that any reaches. */
export function earliest(any: readonly Advancing[], target: number): number {
  let doc = END;
  for (let index = 0; index < any.length; index++) {
    const one = any[index];
    doc = Math.min(doc, one.doc < target ? one.advance(target) : one.doc);
  }
  return doc;
}

export const rarestFirst = <T extends { readonly cost: number }>(all: readonly T[]): T[] =>
  all.toSorted((a, b) => a.cost - b.cost);

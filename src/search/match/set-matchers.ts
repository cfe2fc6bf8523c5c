import { END, type PostingsCursor } from '../postings/postings-cursor.ts';
import type { Query, SetQuery } from '../query/query.ts';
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

  inLabels(): number {
    return this.union.inLabels[this.doc];
  }

  elsewhere(): number {
    return this.union.frequencies[this.doc] - this.inLabels();
  }
}

/** As `earliest`. An engine makes that slow, since it has seen it used on every kind of matcher. */
function firstOf(cursors: readonly PostingsCursor[], target: number): number {
  let first = END;
  for (let at = 0; at < cursors.length; at++) {
    const cursor = cursors[at];
    const doc = cursor.doc < target ? cursor.advance(target) : cursor.doc;
    if (doc < first) first = doc;
  }
  return first;
}

/** The same for a few words. Their postings are read side by side, which spares making a union as large as the segment. */
export class FewWordsMatcher extends WordMatcher {
  private readonly cursors: PostingsCursor[] = [];
  private readonly weights: number[] = [];
  private labelled = 0;
  private others = 0;
  private tallied = -1;

  constructor(query: SetQuery, segment: Segment, bm25: Bm25) {
    const cursors = query.tokens.map((token) => segment.open(token));
    super(
      query,
      cursors.reduce((sum, cursor) => sum + (cursor?.count ?? 0), 0),
      segment,
      bm25,
    );
    cursors.forEach((cursor, at) => {
      if (!cursor) return;
      this.cursors.push(cursor);
      this.weights.push(query.weights?.[at] ?? 1);
    });
  }

  advance(target: number): number {
    this.doc = firstOf(this.cursors, target);
    return this.doc;
  }

  match(node: number): boolean {
    return node === ANYWHERE || this.cursors.some((cursor) => cursor.doc === this.doc && cursor.isAt(node));
  }

  inLabels(): number {
    this.tally();
    return this.labelled;
  }

  elsewhere(): number {
    this.tally();
    return this.others;
  }

  override score(): number {
    this.tally();
    return this.bm25.score(this.labelled, this.others, this.segment.data, this.doc);
  }

  private tally(): void {
    const { cursors, weights, doc } = this;
    if (this.tallied === doc) return;
    this.tallied = doc;
    this.labelled = 0;
    this.others = 0;
    for (let at = 0; at < cursors.length; at++) {
      if (cursors[at].doc !== doc) continue;
      this.labelled += cursors[at].inLabels() * weights[at];
      this.others += cursors[at].elsewhere() * weights[at];
    }
  }
}

/** How many live entities have any of the tokens. */
export function countHolders(segment: Segment, tokens: SetQuery['tokens']): number {
  const held = tokens.filter((token) => segment.count(token) > 0);
  if (held.length < 2) return held.length === 0 ? 0 : segment.countLive(held[0]);
  const cursors = held.map((token) => segment.open(token) as PostingsCursor);
  let count = 0;
  for (let doc = firstOf(cursors, 0); doc !== END; doc = firstOf(cursors, doc + 1)) count += 1 - segment.deleted[doc];
  return count;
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

/** Stops at every entity, and tests only those that the other clauses stop at too. */
export class ScanMatcher extends Matcher {
  constructor(
    query: Query,
    size: number,
    private readonly accepts: (doc: number) => boolean,
  ) {
    super(query, size);
  }

  advance(target: number): number {
    this.doc = target < this.cost ? target : END;
    return this.doc;
  }

  match(): boolean {
    return this.accepts(this.doc);
  }

  score(): number {
    return 0;
  }
}

import type { Explanation } from '../../profile/profile.ts';
import { IntList, lowerBound } from '../postings/int-list.ts';
import type { PostingsCursor } from '../postings/postings-cursor.ts';
import type { PhraseQuery, Query } from '../query/query.ts';
import type { Segment } from '../segments/segment.ts';
import type { Bm25 } from './bm25.ts';
import { ANYWHERE, leapfrog, Matcher } from './matcher.ts';

/** A clause that scores by how often it occurs in the whole entity. */
export abstract class WordMatcher extends Matcher {
  constructor(
    query: Query,
    cost: number,
    protected readonly segment: Segment,
    protected readonly bm25: Bm25,
  ) {
    super(query, cost);
  }

  abstract inLabels(): number;

  abstract elsewhere(): number;

  score(): number {
    return this.bm25.score(this.inLabels(), this.elsewhere(), this.segment.data, this.doc);
  }

  explain(what: string): Explanation {
    return this.bm25.explain(what, this.inLabels(), this.elsewhere(), this.segment.data, this.doc);
  }
}

export class TermMatcher extends WordMatcher {
  constructor(
    query: Query,
    segment: Segment,
    bm25: Bm25,
    private readonly cursor: PostingsCursor,
  ) {
    super(query, cursor.count, segment, bm25);
  }

  override nextDoc(): number {
    this.doc = this.cursor.nextDoc();
    return this.doc;
  }

  advance(target: number): number {
    this.doc = this.cursor.advance(target);
    return this.doc;
  }

  match(node: number): boolean {
    return node === ANYWHERE || this.cursor.isAt(node);
  }

  inLabels(): number {
    return this.cursor.inLabels();
  }

  elsewhere(): number {
    return this.cursor.elsewhere();
  }

  /** The commonest call of all, so it is spared the look-up of the two above. */
  override score(): number {
    return this.bm25.score(this.cursor.inLabels(), this.cursor.elsewhere(), this.segment.data, this.doc);
  }
}

/** As in Lucene, the slop is how far apart the words may be once each is moved back by its place in the phrase. */
export class PhraseMatcher extends WordMatcher {
  /** The nodes of entity `found` that hold the phrase. */
  private readonly nodes = new IntList();
  private found = -1;
  /** By word, the stretch of its cursor's occurrences that is in the node being tried. */
  private readonly from: number[];
  private readonly to: number[];
  private readonly positions: Int32Array[] = [];
  private readonly taken: number[];
  /** By word, the last earlier word that is the same one, or -1. Two such words cannot share a position. */
  private readonly twins: number[];
  private readonly leaders: PostingsCursor[];
  private readonly slop: number;

  constructor(
    query: PhraseQuery,
    segment: Segment,
    bm25: Bm25,
    private readonly cursors: readonly PostingsCursor[],
  ) {
    const counts = cursors.map(({ count }) => count);
    super(query, Math.min(...counts), segment, bm25);
    this.leaders = [...counts.keys()].sort((a, b) => counts[a] - counts[b]).map((word) => cursors[word]);
    this.twins = query.tokens.map((token, word) => query.tokens.slice(0, word).lastIndexOf(token));
    this.from = counts.map(() => 0);
    this.to = counts.map(() => 0);
    this.taken = counts.map(() => 0);
    this.slop = query.slop;
  }

  advance(target: number): number {
    this.doc = leapfrog(this.leaders, target);
    return this.doc;
  }

  match(node: number): boolean {
    if (this.found !== this.doc) this.findNodes();
    const { data, length } = this.nodes;
    if (node === ANYWHERE) return length > 0;
    const index = lowerBound(data, node, 0, length);
    return index < length && data[index] === node;
  }

  /** Each value that holds the phrase counts once. */
  inLabels(): number {
    let count = 0;
    for (let at = 0; at < this.nodes.length; at++) if (this.segment.isLabel(this.doc, this.nodes.data[at])) count++;
    return count;
  }

  elsewhere(): number {
    return this.nodes.length - this.inLabels();
  }

  private findNodes(): void {
    const [leader] = this.leaders;
    const { starts, nodes } = leader.occurrences();
    this.found = this.doc;
    this.nodes.length = 0;
    for (let index = starts[leader.slot], last = -1; index < starts[leader.slot + 1]; index++) {
      const node = nodes.data[index];
      if (node !== last && this.hasAllWords(node) && this.hasPhrase()) this.nodes.push(node);
      last = node;
    }
  }

  private hasAllWords(node: number): boolean {
    const { cursors, from, to } = this;
    for (let word = 0; word < cursors.length; word++) {
      const { slot } = cursors[word];
      const { starts, nodes } = cursors[word].occurrences();
      from[word] = lowerBound(nodes.data, node, starts[slot], starts[slot + 1]);
      to[word] = lowerBound(nodes.data, node + 1, from[word], starts[slot + 1]);
      if (from[word] === to[word]) return false;
    }
    return true;
  }

  /** Slides a window of `slop` along the node. Whenever a word lies beyond the window, the window moves up to it. */
  private hasPhrase(): boolean {
    const { cursors, positions, from, to, taken, twins, slop } = this;
    for (let word = 0; word < cursors.length; word++) positions[word] = cursors[word].positioned().positions.data;
    let window = -cursors.length;
    for (let word = 0; word < cursors.length; ) {
      const earliest = Math.max(window + word, twins[word] < 0 ? 0 : taken[twins[word]] + 1);
      while (from[word] < to[word] && positions[word][from[word]] < earliest) from[word]++;
      if (from[word] === to[word]) return false;
      taken[word] = positions[word][from[word]];
      if (taken[word] - word <= window + slop) {
        word++;
      } else {
        window = taken[word] - word - slop;
        word = 0;
      }
    }
    return true;
  }
}

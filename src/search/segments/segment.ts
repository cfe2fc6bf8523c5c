import type { TermId } from '../../document/term-id.ts';
import { lowerBound, sortedIndexOf } from '../postings/int-list.ts';
import { END, PostingsCursor, postingsCount } from '../postings/postings-cursor.ts';
import type { EntityNames } from './entity-names.ts';
import type { LexiconToken } from './lexicon.ts';
import type { Shapes } from './shapes.ts';

/** In `spans`: a leaf that is one of the entity's labels. */
export const LABEL_SPAN = 0;
/** In `spans`: look in `wideSpans`. */
export const WIDE_SPAN = 255;

/** An entity's number within its segment is its `doc`; its nodes are numbered from 0, the root. */
export interface SegmentData {
  /** By doc, ascending. */
  readonly subjects: Int32Array;
  /** By doc, the number of words in its values, labels aside. */
  readonly lengths: Int32Array;
  readonly shapeOf: Int32Array;
  readonly shapes: Shapes;
  /** By doc, how many labels it has, and how many words they have together. */
  readonly labelCounts: Int32Array;
  readonly labelLengths: Int32Array;
  readonly names: EntityNames;
  /** By doc, where its nodes begin in `spans`. The keys and values of the two maps count in the same way. */
  readonly nodeStarts: Int32Array;
  readonly spans: Uint8Array;
  readonly wideSpans: ReadonlyMap<number, number>;
  readonly aliases: ReadonlyMap<number, number>;
  readonly hasBlankNodes: boolean;
  /** Ascending, each with the offset of its postings. */
  readonly tokens: Int32Array;
  readonly offsets: Int32Array;
  readonly postings: DataView;
  /** True when it was closed for its size, so that merging it with others would gain nothing. */
  readonly isFull: boolean;
}

/** Some entities, indexed. Nothing in it changes but the deletion marks, and what the labels of links account for. */
export class Segment {
  readonly size: number;
  readonly deleted: Uint8Array;
  liveCount: number;
  /** Sums over the live entities. */
  liveLength = 0;
  liveLabels = 0;
  liveLabelLength = 0;
  private readonly deletedDocs: number[] = [];
  private areDeletedSorted = true;
  /** Postings that stand in for those in `data`. Undefined where no entity has the token any more. */
  private readonly replaced = new Map<LexiconToken, DataView | undefined>();

  constructor(readonly data: SegmentData) {
    this.size = data.subjects.length;
    this.deleted = new Uint8Array(this.size);
    this.liveCount = this.size;
    for (let doc = 0; doc < this.size; doc++) this.tally(doc, 1);
  }

  /** -1 when the entity is absent or deleted. */
  docOf(subject: TermId): number {
    const doc = sortedIndexOf(this.data.subjects, subject);
    return doc >= 0 && this.deleted[doc] === 0 ? doc : -1;
  }

  delete(subject: TermId): void {
    const doc = this.docOf(subject);
    if (doc < 0) return;
    this.deleted[doc] = 1;
    this.deletedDocs.push(doc);
    this.areDeletedSorted = false;
    this.liveCount--;
    this.tally(doc, -1);
  }

  /** Adds to the length of a live entity. */
  grow(doc: number, words: number): void {
    this.data.lengths[doc] += words;
    this.liveLength += words;
  }

  replacePostings(token: LexiconToken, postings: DataView | undefined): void {
    this.replaced.set(token, postings);
  }

  liveSubjects(): Int32Array {
    return this.data.subjects.filter((_, doc) => this.deleted[doc] === 0);
  }

  /** The token's postings, if it has any here. Pass a cursor to use it again. */
  open(token: LexiconToken, cursor?: PostingsCursor): PostingsCursor | undefined {
    if (this.replaced.has(token)) {
      const postings = this.replaced.get(token);
      return postings && (cursor ?? new PostingsCursor()).open(postings, 0);
    }
    const index = sortedIndexOf(this.data.tokens, token);
    return index < 0 ? undefined : (cursor ?? new PostingsCursor()).open(this.data.postings, this.data.offsets[index]);
  }

  /** How many entities have the token, deleted ones included. */
  count(token: LexiconToken): number {
    if (this.replaced.has(token)) return this.open(token)?.count ?? 0;
    const index = sortedIndexOf(this.data.tokens, token);
    return index < 0 ? 0 : postingsCount(this.data.postings, this.data.offsets[index]);
  }

  /** Leaves out deleted entities, so that a score does not depend on when segments were last merged. */
  countLive(token: LexiconToken): number {
    let count = this.count(token);
    const cursor = this.deletedDocs.length > 0 ? this.open(token) : undefined;
    if (!cursor) return count;
    if (!this.areDeletedSorted) this.deletedDocs.sort((a, b) => a - b);
    this.areDeletedSorted = true;
    const { deletedDocs } = this;
    for (let at = 0; at < deletedDocs.length; at = lowerBound(deletedDocs, cursor.doc + 1, at + 1)) {
      if (cursor.advance(deletedDocs[at]) !== END) count -= this.deleted[cursor.doc];
    }
    return count;
  }

  /** The size of a node's subtree: its first child is `node + 1`, and its next sibling `node + span`. */
  span(doc: number, node: number): number {
    const at = this.data.nodeStarts[doc] + node;
    const span = this.data.spans[at];
    return span === WIDE_SPAN ? (this.data.wideSpans.get(at) as number) : span || 1;
  }

  childrenOf(doc: number, node: number): number[] {
    const children: number[] = [];
    const end = node + this.span(doc, node);
    for (let child = node + 1; child < end; child += this.span(doc, child)) children.push(child);
    return children;
  }

  isLabel(doc: number, node: number): boolean {
    return this.data.spans[this.data.nodeStarts[doc] + node] === LABEL_SPAN;
  }

  /** The node under which a blank value's predicates stand, or -1 when the value has none. */
  unfolded(doc: number, node: number): number {
    if (this.span(doc, node) > 1) return node;
    const start = this.data.nodeStarts[doc];
    const first = this.data.aliases.get(start + node);
    return first === undefined ? -1 : first - start;
  }

  private tally(doc: number, sign: 1 | -1): void {
    this.liveLength += sign * this.data.lengths[doc];
    this.liveLabels += sign * this.data.labelCounts[doc];
    this.liveLabelLength += sign * this.data.labelLengths[doc];
  }
}

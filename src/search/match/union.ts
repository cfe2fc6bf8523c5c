import { END, type PostingsCursor } from '../postings/postings-cursor.ts';
import type { LexiconToken } from '../segments/lexicon.ts';
import type { Segment } from '../segments/segment.ts';
import type { SearchBudget } from './budget.ts';

/** The postings of many tokens in one segment, read once into flat arrays. */
export class Union {
  /** Entities with any of the tokens, without the deleted ones. */
  count = 0;
  /** By entity, the weighted sum of the tokens' frequencies. */
  readonly frequencies: Float32Array;
  /** The part of it that is in labels. */
  readonly inLabels: Float32Array;
  private readonly nodeBits: Int32Array;
  private readonly nodeStarts: Int32Array;

  private constructor(private readonly segment: Segment) {
    this.nodeStarts = segment.data.nodeStarts;
    this.frequencies = new Float32Array(segment.size);
    this.inLabels = new Float32Array(segment.size);
    this.nodeBits = new Int32Array((this.nodeStarts[segment.size] >>> 5) + 1);
  }

  /** Undefined when the segment has none of the tokens. When the budget runs out, it has only some. */
  static async of(
    segment: Segment,
    tokens: ArrayLike<LexiconToken>,
    weights: readonly number[] | undefined,
    budget: SearchBudget,
  ): Promise<Union | undefined> {
    let union: Union | undefined;
    let cursor: PostingsCursor | undefined;
    for (let index = 0; index < tokens.length; index++) {
      if ((index & 63) === 63 && budget.due && !(await budget.pause())) break;
      const opened = segment.open(tokens[index], cursor);
      if (!opened) continue;
      cursor = opened;
      union ??= new Union(segment);
      union.add(opened, weights?.[index] ?? 1);
    }
    return union;
  }

  /** The first entity from `target` on that has any of the tokens. */
  from(target: number): number {
    const { frequencies } = this;
    for (let doc = target; doc < frequencies.length; doc++) if (frequencies[doc] > 0) return doc;
    return END;
  }

  has(doc: number, node: number): boolean {
    const bit = this.nodeStarts[doc] + node;
    return (this.nodeBits[bit >>> 5] & (1 << bit)) !== 0;
  }

  private add(cursor: PostingsCursor, weight: number): void {
    const { frequencies, inLabels, nodeBits, nodeStarts } = this;
    const { deleted } = this.segment;
    for (let doc = cursor.nextDoc(); doc !== END; doc = cursor.nextDoc()) {
      if (deleted[doc] === 1) continue;
      if (frequencies[doc] === 0) this.count++;
      frequencies[doc] += (cursor.inLabels() + cursor.elsewhere()) * weight;
      inLabels[doc] += cursor.inLabels() * weight;
      const { starts, nodes } = cursor.occurrences();
      for (let index = starts[cursor.slot]; index < starts[cursor.slot + 1]; index++) {
        const bit = nodeStarts[doc] + nodes.data[index];
        nodeBits[bit >>> 5] |= 1 << bit;
      }
    }
  }
}

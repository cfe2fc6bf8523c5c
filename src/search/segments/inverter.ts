import type { Slicer } from '../../task/slicer.ts';
import { IntList } from '../postings/int-list.ts';
import { PostingsWriter, type SortedOccurrences } from '../postings/postings-writer.ts';
import { type AnalysedTerms, PAIRS, SIZE, USES } from './analysed-terms.ts';
import type { SegmentData } from './segment.ts';

/** How many nodes or occurrences are handled between two looks at the clock. */
const STRIDE = 8192;

/** The fields of a slot in `tallies`. `NEXT` is where its next occurrence goes, and so at last where they end. */
const NEXT = 0;
const ENTITIES = 1;
const LAST_DOC = 2;
const TALLY = 3;

/** Turns each node's tokens into each token's nodes, by a counting sort. */
export class Inverter {
  private readonly tallies = new IntList();
  private readonly pairs = new IntList();
  private readonly docOfNode = new IntList();
  private readonly writer = new PostingsWriter();

  /** By node, `nodeEntries` has twice its entry in `terms`, plus 1 when it is a label. */
  constructor(
    private readonly terms: AnalysedTerms,
    private readonly nodeEntries: IntList,
  ) {}

  async invert(nodeStarts: Int32Array, slicer: Slicer): Promise<Pick<SegmentData, 'tokens' | 'offsets' | 'postings'>> {
    const pairs = this.pairs.zeros(this.makeRoom());
    const sorted = { pairs, docOfNode: this.docOfNode.zeros(this.nodeEntries.length), nodeStarts };
    for (let doc = 0; doc < nodeStarts.length - 1; doc = this.scatter(sorted, doc))
      if (slicer.due) await slicer.pause();
    const tokens = this.terms.tokens.toArray().sort();
    const offsets = new Int32Array(tokens.length);
    this.writer.out.length = 0;
    for (let index = 0; index < tokens.length; index = this.write(sorted, tokens, offsets, index)) {
      if (slicer.due) await slicer.pause();
    }
    return { tokens, offsets, postings: this.writer.out.finish() };
  }

  /** Gives each token its stretch of `pairs`, and returns their whole length. */
  private makeRoom(): number {
    const { data, length } = this.terms.pool;
    const end = this.terms.tokens.length * TALLY;
    const tallies = this.tallies.zeros(end + TALLY);
    for (let entry = 0; entry < length; entry += PAIRS + data[entry + SIZE]) {
      for (let pair = entry + PAIRS; pair < entry + PAIRS + data[entry + SIZE]; pair += 2) {
        tallies[(data[pair] + 1) * TALLY + NEXT] += data[entry + USES] * 2;
      }
    }
    for (let tally = 0; tally < end; tally += TALLY) {
      tallies[tally + TALLY + NEXT] += tallies[tally + NEXT];
      tallies[tally + LAST_DOC] = -1;
    }
    return tallies[end + NEXT];
  }

  /** Places the occurrences of some entities, and returns the first entity left. */
  private scatter({ pairs, docOfNode, nodeStarts }: SortedOccurrences, firstDoc: number): number {
    const { data } = this.terms.pool;
    const tallies = this.tallies.data;
    const nodeEntries = this.nodeEntries.data;
    let doc = firstDoc;
    for (; doc < nodeStarts.length - 1 && nodeStarts[doc] - nodeStarts[firstDoc] < STRIDE; doc++) {
      for (let node = nodeStarts[doc], beyond = nodeStarts[doc + 1]; node < beyond; node++) {
        docOfNode[node] = doc;
        const entry = nodeEntries[node] >> 1;
        const isLabel = nodeEntries[node] & 1;
        const end = entry + PAIRS + data[entry + SIZE];
        for (let pair = entry + PAIRS; pair < end; pair += 2) {
          const tally = data[pair] * TALLY;
          const at = tallies[tally + NEXT];
          tallies[tally + NEXT] = at + 2;
          pairs[at] = node;
          pairs[at + 1] = (data[pair + 1] << 1) | isLabel;
          if (tallies[tally + LAST_DOC] === doc) continue;
          tallies[tally + LAST_DOC] = doc;
          tallies[tally + ENTITIES]++;
        }
      }
    }
    return doc;
  }

  /** Writes the postings of some tokens, and returns the index of the first token left. */
  private write(sorted: SortedOccurrences, tokens: Int32Array, offsets: Int32Array, first: number): number {
    const tallies = this.tallies.data;
    let index = first;
    for (let written = 0; index < tokens.length && written < STRIDE; index++) {
      const tally = this.terms.slotOf(tokens[index]) * TALLY;
      const start = tally === 0 ? 0 : tallies[tally - TALLY + NEXT];
      offsets[index] = this.writer.write(sorted, start, tallies[tally + NEXT], tallies[tally + ENTITIES]);
      written += (tallies[tally + NEXT] - start) >> 1;
    }
    return index;
  }
}

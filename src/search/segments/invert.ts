import type { Slicer } from '../../task/slicer.ts';
import { PostingsWriter } from '../postings/postings-writer.ts';
import { type AnalysedTerms, PAIRS, SIZE, USES } from './analysed-terms.ts';
import type { SegmentData } from './segment.ts';

/** How many nodes or occurrences are handled between two looks at the clock. */
const STRIDE = 8192;

/** Every occurrence, in order of token, then of entity, node and position. */
class Inversion {
  /** By slot: at first where its occurrences begin, and after `scatter` where they end. */
  private readonly bounds: Int32Array;
  private readonly occurrences: Int32Array;
  private readonly docOfNode: Int32Array;
  private readonly entityCounts: Int32Array;
  private readonly lastDocs: Int32Array;
  readonly writer: PostingsWriter;

  constructor(
    private readonly terms: AnalysedTerms,
    private readonly nodeEntries: Int32Array,
    private readonly nodeStarts: Int32Array,
  ) {
    const { data, length } = terms.pool;
    const slots = terms.slots.size;
    const bounds = new Int32Array(slots + 1);
    for (let entry = 0; entry < length; entry += PAIRS + data[entry + SIZE]) {
      const end = entry + PAIRS + data[entry + SIZE];
      for (let pair = entry + PAIRS; pair < end; pair += 2) bounds[data[pair] + 1] += data[entry + USES] * 2;
    }
    for (let slot = 1; slot <= slots; slot++) bounds[slot] += bounds[slot - 1];
    this.bounds = bounds;
    this.occurrences = new Int32Array(bounds[slots]);
    this.docOfNode = new Int32Array(nodeStarts[nodeStarts.length - 1]);
    this.entityCounts = new Int32Array(slots);
    this.lastDocs = new Int32Array(slots).fill(-1);
    this.writer = new PostingsWriter({ pairs: this.occurrences, docOfNode: this.docOfNode, nodeStarts });
  }

  /** Places the occurrences of some entities, and returns the first entity left. */
  scatter(firstDoc: number): number {
    const { bounds, occurrences, nodeEntries, nodeStarts, docOfNode, entityCounts, lastDocs } = this;
    const { data } = this.terms.pool;
    let doc = firstDoc;
    for (; doc < nodeStarts.length - 1 && nodeStarts[doc] - nodeStarts[firstDoc] < STRIDE; doc++) {
      for (let node = nodeStarts[doc]; node < nodeStarts[doc + 1]; node++) {
        docOfNode[node] = doc;
        const entry = nodeEntries[node] >> 1;
        const end = entry + PAIRS + data[entry + SIZE];
        for (let pair = entry + PAIRS; pair < end; pair += 2) {
          const slot = data[pair];
          const at = bounds[slot];
          bounds[slot] = at + 2;
          occurrences[at] = node;
          occurrences[at + 1] = (data[pair + 1] << 1) | (nodeEntries[node] & 1);
          if (lastDocs[slot] !== doc) entityCounts[slot]++;
          lastDocs[slot] = doc;
        }
      }
    }
    return doc;
  }

  /** Writes the postings of some tokens, and returns the index of the first token left. */
  write(tokens: Int32Array, offsets: Int32Array, first: number): number {
    const { bounds, writer } = this;
    let index = first;
    for (let written = 0; index < tokens.length && written < STRIDE; index++) {
      const slot = this.terms.slots.get(tokens[index]);
      const start = slot === 0 ? 0 : bounds[slot - 1];
      const end = bounds[slot];
      offsets[index] = writer.write(start, end, this.entityCounts[slot]);
      written += (end - start) >> 1;
    }
    return index;
  }
}

/** Turns "each node's tokens" into "each token's nodes". A node's entry is doubled, plus 1 when it is a label. */
export async function invert(
  terms: AnalysedTerms,
  nodeEntries: Int32Array,
  nodeStarts: Int32Array,
  slicer: Slicer,
): Promise<Pick<SegmentData, 'tokens' | 'offsets' | 'postings'>> {
  const inversion = new Inversion(terms, nodeEntries, nodeStarts);
  for (let doc = 0; doc < nodeStarts.length - 1; doc = inversion.scatter(doc)) if (slicer.due) await slicer.pause();
  const tokens = terms.tokens.toArray().sort();
  const offsets = new Int32Array(tokens.length);
  for (let index = 0; index < tokens.length; index = inversion.write(tokens, offsets, index)) {
    if (slicer.due) await slicer.pause();
  }
  return { tokens, offsets, postings: inversion.writer.out.finish() };
}

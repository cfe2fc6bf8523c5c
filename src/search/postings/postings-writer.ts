import { encodeAfor } from './afor.ts';
import { ByteWriter } from './byte-writer.ts';
import { IntList } from './int-list.ts';

// One token's postings:
//   the number of entities, as a varint
//   skip data: for each block but the last, its last entity and the offset after it, as two 32-bit integers
//   blocks of 32 entities, each five AFOR runs:
//     entity gaps − 1 | frequencies − 1 | occurrences in labels | node gaps | positions
// Node gaps start again in each entity, and positions are gaps within one node. A reader stops after the runs it needs.

export const BLOCK = 32;
export const SKIP_ENTRY = 8;

/** Occurrences in order of token, then of entity, node and position. */
export interface SortedOccurrences {
  /** Two integers each: its node, counted over the whole segment, and its position × 2 + 1 if it is in a label. */
  readonly pairs: Int32Array;
  readonly docOfNode: Int32Array;
  /** By entity, its first node. */
  readonly nodeStarts: Int32Array;
}

export class PostingsWriter {
  readonly out = new ByteWriter();

  private readonly gaps = new Int32Array(BLOCK);
  private readonly frequencies = new Int32Array(BLOCK);
  private readonly inLabels = new Int32Array(BLOCK);
  private readonly nodes = new IntList();
  private readonly positions = new IntList();
  private lastDoc = -1;

  /** Writes one token's list from that stretch of `pairs`, which holds that many entities, and returns its offset. */
  write(occurrences: SortedOccurrences, start: number, end: number, entities: number): number {
    const { out } = this;
    const offset = out.length;
    out.varint(entities);
    const skipBytes = Math.floor((entities - 1) / BLOCK) * SKIP_ENTRY;
    out.reserve(skipBytes);
    let skipAt = out.length;
    out.length += skipBytes;
    this.nodes.reserve((end - start) >> 1);
    this.positions.reserve((end - start) >> 1);
    this.lastDoc = -1;
    for (let at = this.writeBlock(occurrences, start, end); at < end; at = this.writeBlock(occurrences, at, end)) {
      out.view.setInt32(skipAt, this.lastDoc, true);
      out.view.setInt32(skipAt + 4, out.length, true);
      skipAt += SKIP_ENTRY;
    }
    return offset;
  }

  /** Returns where the next block begins. */
  private writeBlock({ pairs, docOfNode, nodeStarts }: SortedOccurrences, start: number, end: number): number {
    const { out, gaps, frequencies, inLabels } = this;
    const nodes = this.nodes.data;
    const positions = this.positions.data;
    let at = start;
    let size = 0;
    let count = 0;
    for (; size < BLOCK && at < end; size++) {
      const doc = docOfNode[pairs[at]];
      const first = count;
      let node = nodeStarts[doc];
      let position = 0;
      let labelled = 0;
      for (const beyond = nodeStarts[doc + 1]; at < end; at += 2) {
        const next = pairs[at];
        if (next >= beyond) break;
        const place = pairs[at + 1];
        nodes[count] = next - node;
        positions[count++] = next === node ? (place >> 1) - position : place >> 1;
        node = next;
        position = place >> 1;
        labelled += place & 1;
      }
      gaps[size] = doc - this.lastDoc - 1;
      frequencies[size] = count - first - 1;
      inLabels[size] = labelled;
      this.lastDoc = doc;
    }
    encodeAfor(gaps, size, out);
    encodeAfor(frequencies, size, out);
    encodeAfor(inLabels, size, out);
    encodeAfor(nodes, count, out);
    encodeAfor(positions, count, out);
    return at;
  }
}

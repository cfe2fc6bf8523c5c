import { encodeAfor } from './afor.ts';
import { ByteWriter } from './byte-writer.ts';
import { IntList } from './int-list.ts';

// One token's postings:
//   the number of entities, as a varint
//   skip data: for each block but the last, its last entity and the offset after it, as two 32-bit integers
//   blocks of 32 entities, each five AFOR runs:
//     entity gaps − 1 | weighted frequencies − 1 | occurrences in labels | node gaps | positions
// Node gaps start again in each entity, and positions are gaps within one node. A reader stops after the runs it needs.

export const BLOCK = 32;
export const SKIP_ENTRY = 8;
/** An occurrence in one of the entity's own labels counts this many times. */
export const LABEL_WEIGHT = 3;

export class PostingsWriter {
  readonly out = new ByteWriter();

  private readonly gaps = new Int32Array(BLOCK);
  private readonly weights = new Int32Array(BLOCK);
  private readonly inLabels = new Int32Array(BLOCK);
  private readonly nodes = new IntList();
  private readonly positions = new IntList();
  private filled = 0;
  private skipAt = 0;
  private doc = -1;
  private node = 0;
  private position = 0;

  /** Begins a list of that many entities, and returns its offset. */
  start(entities: number): number {
    const { out } = this;
    const offset = out.length;
    out.varint(entities);
    const skipBytes = Math.floor((entities - 1) / BLOCK) * SKIP_ENTRY;
    out.reserve(skipBytes);
    this.skipAt = out.length;
    out.length += skipBytes;
    this.doc = -1;
    return offset;
  }

  /** Occurrences must come in order of entity, node and position. */
  add(doc: number, node: number, position: number, isLabel: boolean): void {
    if (doc !== this.doc) this.enter(doc);
    const slot = this.filled - 1;
    this.weights[slot] += isLabel ? LABEL_WEIGHT : 1;
    if (isLabel) this.inLabels[slot]++;
    this.nodes.push(node - this.node);
    this.positions.push(node === this.node ? position - this.position : position);
    this.node = node;
    this.position = position;
  }

  /** Ends the block, and with the last block the list. */
  flush(): void {
    const { out, filled, nodes, positions } = this;
    encodeAfor(this.gaps, filled, out);
    encodeAfor(this.weights, filled, out);
    encodeAfor(this.inLabels, filled, out);
    encodeAfor(nodes.data, nodes.length, out);
    encodeAfor(positions.data, positions.length, out);
    this.filled = 0;
    nodes.length = 0;
    positions.length = 0;
  }

  private enter(doc: number): void {
    if (this.filled === BLOCK) {
      this.flush();
      this.out.setInt32(this.skipAt, this.doc);
      this.out.setInt32(this.skipAt + 4, this.out.length);
      this.skipAt += SKIP_ENTRY;
    }
    const slot = this.filled++;
    this.gaps[slot] = doc - this.doc - 1;
    this.weights[slot] = -1;
    this.inLabels[slot] = 0;
    this.doc = doc;
    this.node = 0;
    this.position = 0;
  }
}

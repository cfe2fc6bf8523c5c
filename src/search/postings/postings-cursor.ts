// Postings are stored in blocks of entities, and a block keeps its entities, frequencies, nodes and positions apart. A
// cursor passes over whole blocks on its way to a target, and within a block decodes each of those layers only when it
// is first asked for. So an intersection reads entities alone, scoring adds frequencies, and only phrases and twigs
// pay for nodes and positions.

import { decodeAfor } from './afor.ts';
import { IntList, lowerBound } from './int-list.ts';
import { BLOCK, SKIP_ENTRY } from './postings-writer.ts';

/** The entity after the last. It is the largest number that every engine keeps as a small integer. */
export const END = 0x3fffffff;

/** How many entities the list at that offset has. */
export function postingsCount(view: DataView, offset: number): number {
  let count = 0;
  for (let at = offset, shift = 0; ; at++, shift += 7) {
    const byte = view.getUint8(at);
    count |= (byte & 127) << shift;
    if (byte < 128) return count;
  }
}

const NO_POSTINGS = new DataView(new ArrayBuffer(0));
const SLAB_BYTES = 32_768;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** A query opens a cursor for each word in each segment, and a buffer of its own would cost more than most then read. */
function blockArray(length: number): Int32Array {
  if (slabUsed + length * 4 > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  slabUsed += length * 4;
  return new Int32Array(slab, slabUsed - length * 4, length);
}

/** Where a token stands in the entities of one block. Those of slot i are from `starts[i]` up to `starts[i + 1]`. */
class Occurrences {
  readonly starts = blockArray(BLOCK + 1);
  readonly nodes = new IntList();
  readonly positions = new IntList();
}

/** How much of the current block is decoded. */
const DOCS = 0;
const FREQUENCIES = 1;
const NODES = 2;
const POSITIONS = 3;

/** Reads one token's postings, and decodes of each block only what is asked for. */
export class PostingsCursor {
  doc = -1;
  /** The current entity's place in its block. */
  slot = 0;
  /** How many entities the list has. */
  count = 0;

  private readonly docs = blockArray(BLOCK);
  private readonly frequencies = blockArray(BLOCK);
  private readonly labelled = blockArray(BLOCK);
  private view: DataView = NO_POSTINGS;
  private places: Occurrences | undefined;
  private skipAt = 0;
  private lastBlock = 0;
  private block = -1;
  private size = 0;
  private decoded = DOCS;
  private readAt = 0;

  open(view: DataView, offset: number): this {
    this.view = view;
    this.count = postingsCount(view, offset);
    this.skipAt = offset + Math.ceil((32 - Math.clz32(this.count)) / 7);
    this.lastBlock = Math.floor((this.count - 1) / BLOCK);
    this.block = -1;
    this.size = 0;
    this.slot = 0;
    this.doc = -1;
    return this;
  }

  nextDoc(): number {
    if (++this.slot >= this.size) {
      if (this.block === this.lastBlock) return this.exhaust();
      this.load(this.block + 1);
    }
    this.doc = this.docs[this.slot];
    return this.doc;
  }

  /** Moves to the first entity at or after `target`, which must be past the current one. */
  advance(target: number): number {
    const { docs } = this;
    if (this.size === 0 || docs[this.size - 1] < target) {
      const { view, skipAt, lastBlock } = this;
      if (this.block === lastBlock) return this.exhaust();
      let block = this.block + 1;
      while (block < lastBlock && view.getInt32(skipAt + block * SKIP_ENTRY, true) < target) block++;
      this.load(block);
      if (docs[this.size - 1] < target) return this.exhaust();
    }
    let { slot } = this;
    while (docs[slot] < target) slot++;
    this.slot = slot;
    this.doc = docs[slot];
    return this.doc;
  }

  /** How often the token occurs in the current entity's labels. */
  inLabels(): number {
    if (this.decoded === DOCS) this.decodeFrequencies();
    return this.labelled[this.slot];
  }

  /** How often it occurs in the rest of the entity. */
  elsewhere(): number {
    if (this.decoded === DOCS) this.decodeFrequencies();
    return this.frequencies[this.slot] + 1 - this.labelled[this.slot];
  }

  /** Whether it occurs in that node of the current entity. */
  isAt(node: number): boolean {
    const { starts, nodes } = this.occurrences();
    const end = starts[this.slot + 1];
    const index = lowerBound(nodes.data, node, starts[this.slot], end);
    return index < end && nodes.data[index] === node;
  }

  /** With `nodes` filled in. */
  occurrences(): Occurrences {
    this.places ??= new Occurrences();
    if (this.decoded < NODES) this.decodeNodes(this.places);
    return this.places;
  }

  /** With `nodes` and `positions` filled in. */
  positioned(): Occurrences {
    const places = this.occurrences();
    if (this.decoded < POSITIONS) this.decodePositions(places);
    return places;
  }

  private exhaust(): number {
    this.size = 0;
    this.doc = END;
    return END;
  }

  private load(block: number): void {
    const { view, docs, skipAt } = this;
    const entry = skipAt + (block - 1) * SKIP_ENTRY;
    const start = block === 0 ? skipAt + this.lastBlock * SKIP_ENTRY : view.getInt32(entry + 4, true);
    const size = Math.min(BLOCK, this.count - block * BLOCK);
    this.readAt = decodeAfor(view, start, size, docs);
    let doc = block === 0 ? -1 : view.getInt32(entry, true);
    for (let slot = 0; slot < size; slot++) {
      doc += docs[slot] + 1;
      docs[slot] = doc;
    }
    this.block = block;
    this.size = size;
    this.slot = 0;
    this.decoded = DOCS;
  }

  private decodeFrequencies(): void {
    const { view, size } = this;
    this.readAt = decodeAfor(view, decodeAfor(view, this.readAt, size, this.frequencies), size, this.labelled);
    this.decoded = FREQUENCIES;
  }

  private decodeNodes({ starts, nodes }: Occurrences): void {
    if (this.decoded === DOCS) this.decodeFrequencies();
    const { view, size, frequencies } = this;
    let total = 0;
    for (let slot = 0; slot < size; slot++) {
      starts[slot] = total;
      total += frequencies[slot] + 1;
    }
    starts[size] = total;
    nodes.reserve(total);
    const { data } = nodes;
    this.readAt = decodeAfor(view, this.readAt, total, data);
    for (let slot = 0; slot < size; slot++) {
      for (let index = starts[slot] + 1; index < starts[slot + 1]; index++) data[index] += data[index - 1];
    }
    this.decoded = NODES;
  }

  private decodePositions({ starts, nodes, positions }: Occurrences): void {
    const { size } = this;
    positions.reserve(starts[size]);
    const { data } = positions;
    decodeAfor(this.view, this.readAt, starts[size], data);
    for (let slot = 0; slot < size; slot++) {
      for (let index = starts[slot] + 1; index < starts[slot + 1]; index++) {
        if (nodes.data[index] === nodes.data[index - 1]) data[index] += data[index - 1];
      }
    }
    this.decoded = POSITIONS;
  }
}

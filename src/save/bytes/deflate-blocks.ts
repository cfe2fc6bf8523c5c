/** A block of a deflate stream (RFC 1951): where its bits are, and which bytes of the content they stand for. */
export interface DeflateBlock {
  readonly firstBit: number;
  readonly endBit: number;
  readonly start: number;
  readonly end: number;
  /** Its data starts on a byte boundary, so it cannot just be shifted. */
  readonly isStored: boolean;
}

const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const END_OF_BLOCK = 256;
/** For the symbols from 257 on, how many extra bits follow, and the match length that they add to. */
const LENGTH_BITS = Uint8Array.from({ length: 29 }, (_, code) => (code < 8 || code === 28 ? 0 : (code >> 2) - 1));
const LENGTHS = Uint16Array.from(LENGTH_BITS, (bits, code) =>
  code === 28 ? 258 : code < 8 ? code + 3 : ((4 + (code & 3)) << bits) + 3,
);

/** By the next bits of the stream, a symbol (shifted by 4) and the length of its code. The size is a power of two. */
function huffmanTable(lengths: Uint8Array): Uint16Array {
  const longest = Math.max(1, ...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, code = 0; length <= longest; length++, code <<= 1) {
    // A shorter code matches whatever the next bit is.
    table.copyWithin(1 << (length - 1), 0, 1 << (length - 1));
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), code++) {
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed |= ((code >> bit) & 1) << (length - 1 - bit);
      table[reversed] = (symbol << 4) | length;
    }
  }
  return table;
}

const FIXED_LITERALS = new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
const FIXED_DISTANCES = new Uint8Array(32).fill(5);

class BitReader {
  constructor(
    private readonly bytes: Uint8Array,
    public position: number,
  ) {}

  /** At least the next 16 bits. */
  private peek(): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >>> (position & 7);
  }

  bits(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.position += count;
    return value;
  }

  symbol(table: Uint16Array): number {
    const entry = table[this.peek() & (table.length - 1)];
    if (entry === 0 || this.position >>> 3 >= this.bytes.length) throw new Error('The compressed data is damaged.');
    this.position += entry & 15;
    return entry >>> 4;
  }
}

function dynamicLengths(reader: BitReader): [literals: Uint8Array, distances: Uint8Array] {
  const [literals, distances, codes] = [reader.bits(5) + 257, reader.bits(5) + 1, reader.bits(4) + 4];
  const codeLengths = new Uint8Array(CODE_LENGTH_ORDER.length);
  for (const symbol of CODE_LENGTH_ORDER.slice(0, codes)) codeLengths[symbol] = reader.bits(3);
  const table = huffmanTable(codeLengths);
  const lengths = new Uint8Array(literals + distances);
  for (let at = 0; at < lengths.length; ) {
    const symbol = reader.symbol(table);
    const count = symbol < 16 ? 1 : symbol === 18 ? reader.bits(7) + 11 : reader.bits(symbol - 14) + 3;
    lengths.fill(symbol < 16 ? symbol : symbol === 16 ? lengths[at - 1] : 0, at, at + count);
    at += count;
  }
  return [lengths.subarray(0, literals), lengths.subarray(literals)];
}

/** Reads to the end of a Huffman-coded block, and gives the length of its content. */
function measureCoded(reader: BitReader, literals: Uint16Array, distances: Uint16Array): number {
  let length = 0;
  for (let symbol = reader.symbol(literals); symbol !== END_OF_BLOCK; symbol = reader.symbol(literals)) {
    if (symbol < END_OF_BLOCK) length++;
    else {
      length += LENGTHS[symbol - 257] + reader.bits(LENGTH_BITS[symbol - 257]);
      const distance = reader.symbol(distances);
      if (distance > 3) reader.position += (distance >> 1) - 1;
    }
  }
  return length;
}

/** The blocks of the stream that starts at a byte. It only counts, and so is quicker than inflating. */
export function* deflateBlocks(bytes: Uint8Array, from: number = 0): Generator<DeflateBlock> {
  const reader = new BitReader(bytes, from * 8);
  for (let start = 0, isFinal = false; !isFinal; ) {
    const firstBit = reader.position;
    isFinal = reader.bits(1) === 1;
    const type = reader.bits(2);
    let length: number;
    if (type === 0) {
      reader.position = Math.ceil(reader.position / 8) * 8;
      length = reader.bits(16);
      reader.position += 16 + length * 8;
      if (reader.position > bytes.length * 8) throw new Error('The compressed data is cut off.');
    } else {
      const [literals, distances] = type === 1 ? [FIXED_LITERALS, FIXED_DISTANCES] : dynamicLengths(reader);
      length = measureCoded(reader, huffmanTable(literals), huffmanTable(distances));
    }
    yield { firstBit, endBit: reader.position, start, end: start + length, isStored: type === 0 };
    start += length;
  }
}

/** Makes a deflate stream of blocks that are taken from others. */
export class BlockWriter {
  private bytes = new Uint8Array(65_536);
  private position = 0;
  private lastBlockAt = 0;

  add(from: Uint8Array, { firstBit, endBit, isStored }: DeflateBlock): void {
    const needed = Math.ceil((this.position + endBit - firstBit) / 8) + 2;
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(needed * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    // The first bit says whether the block is the last, and is left clear for now.
    this.lastBlockAt = this.position++;
    if (!isStored) {
      this.copy(from, firstBit + 1, endBit);
      return;
    }
    this.position = Math.ceil((this.position + 2) / 8) * 8;
    this.copy(from, Math.ceil((firstBit + 3) / 8) * 8, endBit);
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.bytes[this.lastBlockAt >>> 3] |= 1 << (this.lastBlockAt & 7);
    return this.bytes.subarray(0, Math.ceil(this.position / 8));
  }

  private copy(from: Uint8Array, firstBit: number, endBit: number): void {
    const { bytes } = this;
    for (let bit = firstBit, to = this.position; bit < endBit; bit += 8, to += 8) {
      const eight = ((from[bit >>> 3] | (from[(bit >>> 3) + 1] << 8)) >>> (bit & 7)) & 0xff;
      const shifted = (endBit - bit < 8 ? eight & ((1 << (endBit - bit)) - 1) : eight) << (to & 7);
      bytes[to >>> 3] |= shifted;
      bytes[(to >>> 3) + 1] = shifted >>> 8;
    }
    this.position += endBit - firstBit;
  }
}

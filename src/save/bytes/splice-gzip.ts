import { byteChunks } from '../../formats/decoding/bytes.ts';
import type { Slicer } from '../../task/slicer.ts';
import { type ByteSplice, type Bytes, splicedParts } from './byte-splice.ts';
import { checksumOf, splicedChecksum } from './checksum.ts';
import { BlockWriter, type DeflateBlock, deflateBlocks } from './deflate-blocks.ts';

/** How far back deflate can refer. */
const WINDOW = 32_768;
const TRAILER = 8;
/** Bits are counted in 32-bit integers. */
const LARGEST = 200_000_000;

function compress(parts: BlobPart[], format: CompressionFormat): Response {
  return new Response(new Blob(parts).stream().pipeThrough(new CompressionStream(format)));
}

/** RFC 1952: ten bytes, and then whichever of an extra field, a name, a comment and a checksum the flags announce. */
function headerLength(file: Bytes): number {
  const flags = file[3];
  let length = flags & 4 ? 12 + file[10] + (file[11] << 8) : 10;
  for (const flag of [8, 16]) if (flags & flag) length = file.indexOf(0, length) + 1;
  return flags & 2 ? length + 2 : length;
}

function trailer(checksum: number, parts: readonly Bytes[]): Uint32Array<ArrayBuffer> {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return Uint32Array.of(checksum, length);
}

/**
 * Inflates remade blocks with the old ones that can refer back into them. The browser refuses a file that does not
 * match its checksum, which is that of the intended content. Blocks further on see the same bytes as they always did.
 */
async function checkSeam(header: Bytes, seam: BlockWriter, intended: readonly Bytes[], slicer: Slicer): Promise<void> {
  const file = new Blob([header, seam.finish(), trailer(await checksumOf(intended, slicer), intended)]);
  for await (const _ of byteChunks(file, true)) if (slicer.due) await slicer.pause();
}

/** A gzip file, taken apart. */
export interface GzipFile {
  readonly file: Bytes;
  readonly header: Bytes;
  /** Absent for a file that has several members, or is too large to splice. */
  readonly blocks?: readonly DeflateBlock[];
  readonly content: Bytes;
}

export async function gzipFile(original: Blob, content: Bytes, slicer: Slicer): Promise<GzipFile> {
  const file = new Uint8Array(await original.arrayBuffer());
  const header = file.subarray(0, headerLength(file));
  const blocks: DeflateBlock[] = [];
  for (const block of file.length < LARGEST ? deflateBlocks(file, header.length) : []) {
    blocks.push(block);
    if (slicer.due) await slicer.pause();
  }
  const isOneMember = Math.ceil((blocks.at(-1)?.endBit ?? 0) / 8) + TRAILER === file.length;
  return { file, header, blocks: isOneMember ? blocks : undefined, content };
}

/**
 * Applies splices to a gzip file without compressing it all again, which would take longer than the rest of a save.
 * Only the blocks that hold a splice, or might refer back to one, are made anew. The others are copied bit for bit.
 */
export async function spliceGzip(
  { file, header, blocks, content }: GzipFile,
  splices: readonly ByteSplice[],
  slicer: Slicer,
): Promise<Blob> {
  const cut = (start: number, end: number): Bytes => content.subarray(start, end);
  const whole = splicedParts({ start: 0, end: content.length }, splices, cut);
  if (!blocks) return compress(whole, 'gzip').blob();

  const writer = new BlockWriter();
  let next = 0;
  const reaches = (index: number): boolean =>
    next < splices.length && (splices[next].start < blocks[index].end || index === blocks.length - 1);
  for (let index = 0; index < blocks.length; index++) {
    if (slicer.due) await slicer.pause();
    if (!reaches(index)) {
      writer.add(file, blocks[index]);
      continue;
    }
    const [{ start }, first] = [blocks[index], next];
    for (; ; index++) {
      while (reaches(index)) next++;
      if (index === blocks.length - 1 || blocks[index].end >= splices[next - 1].end + WINDOW) break;
    }
    const { end } = blocks[index];
    const parts = splicedParts({ start, end }, splices.slice(first, next), cut);
    const deflated = new Uint8Array(await compress(parts, 'deflate-raw').arrayBuffer());
    const seam = new BlockWriter();
    for (const block of deflateBlocks(deflated)) for (const target of [writer, seam]) target.add(deflated, block);
    let last = index;
    while (last < blocks.length - 1 && blocks[last].end < end + WINDOW) seam.add(file, blocks[++last]);
    await checkSeam(header, seam, [...parts, cut(end, blocks[last].end)], slicer);
  }
  const before = new DataView(file.buffer).getInt32(file.length - TRAILER, true);
  return new Blob([header, writer.finish(), trailer(await splicedChecksum(content, before, splices, slicer), whole)]);
}

import { buf as crc32 } from 'crc-32';
import { byteChunks } from '../../../rdf/formats/text/bytes.ts';
import type { Slicer } from '../../../task/slicer.ts';
import { type ByteSplice, type Bytes, splicedParts } from './byte-splice.ts';
import { BlockWriter, type DeflateBlock, deflateBlocks } from './deflate-blocks.ts';

/** How far back deflate can refer. */
const WINDOW = 32_768;
const TRAILER = 8;
/** Bits are counted in 32-bit integers. */
const LARGEST = 200_000_000;
const CHECKSUM_PIECE = 1 << 20;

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

async function trailerOf(parts: readonly Bytes[], slicer: Slicer): Promise<Uint32Array<ArrayBuffer>> {
  let [checksum, length] = [0, 0];
  for (const part of parts) {
    for (let at = 0; at < part.length; at += CHECKSUM_PIECE) {
      checksum = crc32(part.subarray(at, at + CHECKSUM_PIECE), checksum);
      if (slicer.due) await slicer.pause();
    }
    length += part.length;
  }
  return Uint32Array.of(checksum, length);
}

/**
 * Applies splices to a gzip file without compressing it all again, which would take longer than the rest of a save.
 * Only the blocks that hold a splice, or might refer back to one, are made anew. The others are copied bit for bit.
 */
export async function spliceGzip(
  original: Blob,
  content: Bytes,
  splices: readonly ByteSplice[],
  slicer: Slicer,
): Promise<Blob> {
  const cut = (start: number, end: number): Bytes => content.subarray(start, end);
  const whole = splicedParts({ start: 0, end: content.length }, splices, cut);
  const file = new Uint8Array(await original.arrayBuffer());
  const header = file.subarray(0, headerLength(file));
  const blocks: DeflateBlock[] = [];
  for (const block of file.length < LARGEST ? deflateBlocks(file, header.length) : []) {
    blocks.push(block);
    if (slicer.due) await slicer.pause();
  }
  const isOneMember = Math.ceil((blocks.at(-1)?.endBit ?? 0) / 8) + TRAILER === file.length;
  if (!isOneMember) return compress(whole, 'gzip').blob();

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
    const parts = splicedParts({ start, end: blocks[index].end }, splices.slice(first, next), cut);
    const deflated = new Uint8Array(await compress(parts, 'deflate-raw').arrayBuffer());
    for (const block of deflateBlocks(deflated)) writer.add(deflated, block);
  }

  const result = new Blob([header, writer.finish(), await trailerOf(whole, slicer)]);
  // The checksum is that of the intended content, and the browser refuses a file that inflates to anything else.
  for await (const _ of byteChunks(result, true)) if (slicer.due) await slicer.pause();
  return result;
}

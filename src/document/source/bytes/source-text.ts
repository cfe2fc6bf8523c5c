import type { Source } from '../../../rdf/formats/source.ts';
import { byteChunks } from '../../../rdf/formats/text/bytes.ts';
import { decodeText } from '../../../rdf/formats/text/decode.ts';
import { encodeText } from '../../../rdf/formats/text/encode.ts';
import type { TermKey } from '../../../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../../../task/slicer.ts';
import { type Splice, spliced } from '../splice.ts';
import { type ByteSplice, type Bytes, splicedParts } from './byte-splice.ts';
import { lineWindows } from './line-windows.ts';
import { spliceGzip } from './splice-gzip.ts';

/** A source's text, which knows how to turn splices of that text into a file. */
export interface SourceText {
  readonly text: string;
  /** Whether the file is too large to be read back whole. Only then may `text` leave lines out. */
  readonly isLarge: boolean;
  bytesWith(splices: readonly Splice[]): Promise<Blob>;
}

/** A piece of the text, and where it lies in the content. */
interface Piece {
  readonly text: string;
  readonly firstByte: number;
  readonly endByte: number;
}

const LARGE = 2_000_000;
const PIECE = 65_536;
const BOM_LENGTH = 3;
/** A Blob made of more slices than this is slower than a copy. */
const MOST_SLICES = 1000;

async function contentOf({ bytes, gzip }: Source, slicer: Slicer, { onProgress }: TaskOptions): Promise<Bytes> {
  if (!gzip) return new Uint8Array(await bytes.arrayBuffer());
  // A gzip file ends with the length of its content; of its last member, if it has several.
  let content = new Uint8Array(
    Math.min(bytes.size * 1032, new DataView(await bytes.slice(-4).arrayBuffer()).getUint32(0, true)),
  );
  let length = 0;
  for await (const chunk of byteChunks(bytes, true)) {
    if (length + chunk.length > content.length) {
      const larger = new Uint8Array((length + chunk.length) * 2);
      larger.set(content);
      content = larger;
    }
    content.set(chunk, length);
    length += chunk.length;
    if (!slicer.due) continue;
    onProgress?.({ label: 'Reading the file', done: length, total: content.length });
    await slicer.pause();
  }
  return content.subarray(0, length);
}

function inBytes(pieces: readonly Piece[], splices: readonly Splice[]): ByteSplice[] {
  const encoder = new TextEncoder();
  let [index, pieceStart, char, byte] = [0, 0, 0, pieces[0].firstByte];
  const advanceTo = (position: number, isInSplice: boolean): number => {
    while (index < pieces.length - 1 && position >= pieceStart + pieces[index].text.length) {
      if (isInSplice && pieces[index].endByte !== pieces[index + 1].firstByte)
        throw new Error('An edit spans unread lines.');
      pieceStart += pieces[index++].text.length;
      [char, byte] = [pieceStart, pieces[index].firstByte];
    }
    byte += encoder.encode(pieces[index].text.slice(char - pieceStart, position - pieceStart)).length;
    char = position;
    return byte;
  };
  return splices.map(({ start, end, text }) => ({
    start: advanceTo(start, false),
    end: advanceTo(end, true),
    bytes: encoder.encode(text),
  }));
}

/**
 * UTF-8, the encoding of nearly every large file, is patched as bytes, so what has not changed is never encoded again.
 * Given `subjects`, a large file of lines is not even decoded, but for the stretches that matter to those.
 */
export async function sourceText(
  source: Source,
  options: TaskOptions,
  subjects?: Iterable<TermKey>,
): Promise<SourceText> {
  options.signal?.throwIfAborted();
  if (source.encoding !== 'utf-8') {
    const text = await decodeText(source);
    return { text, isLarge: text.length > LARGE, bytesWith: (splices) => encodeText(spliced(text, splices), source) };
  }
  const slicer = new Slicer(options.signal);
  const content = await contentOf(source, slicer, options);
  const whole = { start: 0, end: content.length };
  const isLarge = content.length > LARGE;
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const pieces: Piece[] = [];
  for (const { start, end } of isLarge && subjects ? await lineWindows(content, subjects, slicer) : [whole]) {
    let firstByte = start === 0 && source.bom ? BOM_LENGTH : start;
    do {
      let endByte = Math.min(end, firstByte + PIECE);
      while ((content[endByte] & 0xc0) === 0x80) endByte++;
      pieces.push({ text: decoder.decode(content.subarray(firstByte, endByte)), firstByte, endByte });
      firstByte = endByte;
      if (slicer.due) await slicer.pause();
    } while (firstByte < end);
  }

  return {
    text: pieces.map(({ text }) => text).join(''),
    isLarge,
    async bytesWith(textSplices) {
      const splices = inBytes(pieces, textSplices);
      if (source.gzip) return spliceGzip(source.bytes, content, splices, slicer);
      const cut = (start: number, end: number): BlobPart =>
        splices.length > MOST_SLICES ? content.subarray(start, end) : source.bytes.slice(start, end);
      return new Blob(splicedParts(whole, splices, cut));
    },
  };
}

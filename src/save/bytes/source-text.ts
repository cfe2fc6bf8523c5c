import { byteChunks } from '../../formats/decoding/bytes.ts';
import { decodeText } from '../../formats/decoding/decode.ts';
import { encodeChunk, encodeText, gzipped } from '../../formats/decoding/encode.ts';
import { isLineFormat } from '../../formats/format.ts';
import type { Source } from '../../formats/source.ts';
import type { TermKey } from '../../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import type { TextSpan } from '../splice.ts';
import { type Splice, spliced } from '../splice.ts';
import { lineWindows } from './line-windows.ts';

/** A source's text, which knows how to turn splices of that text into a file. */
export interface SourceText {
  readonly text: string;
  /** Whether the file is too large to be read back whole. Only then may `text` leave lines out. */
  readonly isLarge: boolean;
  bytesWith(splices: readonly Splice[]): Promise<Blob>;
}

/** Gives a source's text. With `subjects`, a large file of lines gives only the stretches that matter to those. */
export type Unpacked = (subjects?: Iterable<TermKey>) => Promise<SourceText>;

type Bytes = Uint8Array<ArrayBuffer>;

/** A splice of a file's content, counted in bytes. */
interface ByteSplice extends TextSpan {
  readonly bytes: Bytes;
}

/** A piece of the text, and where it lies in the content. */
interface Piece {
  readonly length: number;
  readonly firstByte: number;
  readonly endByte: number;
}

const LARGE = 2_000_000;
const PIECE = 65_536;
const MANY_BYTES = /^(?:shift_jis|euc-|gb|big5)/;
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

function inBytes(whole: string, pieces: readonly Piece[], splices: readonly Splice[]): ByteSplice[] {
  const encoder = new TextEncoder();
  let [index, pieceStart, char, byte] = [0, 0, 0, pieces[0].firstByte];
  const advanceTo = (position: number, isInSplice: boolean): number => {
    while (index < pieces.length - 1 && position >= pieceStart + pieces[index].length) {
      if (isInSplice && pieces[index].endByte !== pieces[index + 1].firstByte)
        throw new Error('An edit spans unread lines.');
      pieceStart += pieces[index++].length;
      [char, byte] = [pieceStart, pieces[index].firstByte];
    }
    byte += encoder.encode(whole.slice(char, position)).length;
    char = position;
    return byte;
  };
  return splices.map(({ start, end, text }) => ({
    start: advanceTo(start, false),
    end: advanceTo(end, true),
    bytes: encoder.encode(text),
  }));
}

async function decode(
  content: Bytes,
  spans: readonly TextSpan[],
  bom: boolean,
  slicer: Slicer,
): Promise<[string, Piece[]]> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const texts: string[] = [];
  const pieces: Piece[] = [];
  for (const { start, end } of spans) {
    let firstByte = start === 0 && bom ? BOM_LENGTH : start;
    do {
      let endByte = Math.min(end, firstByte + PIECE);
      while ((content[endByte] & 0xc0) === 0x80) endByte++;
      const text = decoder.decode(content.subarray(firstByte, endByte));
      texts.push(text);
      pieces.push({ length: text.length, firstByte, endByte });
      firstByte = endByte;
      if (slicer.due) await slicer.pause();
    } while (firstByte < end);
  }
  return [texts.join(''), pieces];
}

function splicedParts(content: Blob | Bytes, splices: readonly ByteSplice[]): BlobPart[] {
  const cut = (start: number, end?: number): BlobPart =>
    content instanceof Blob ? content.slice(start, end) : content.subarray(start, end);
  const parts = splices.flatMap(({ start, bytes }, index) => [cut(splices[index - 1]?.end ?? 0, start), bytes]);
  return [...parts, cut(splices.at(-1)?.end ?? 0)];
}

async function splicePlain(file: Blob, splices: readonly ByteSplice[]): Promise<Blob> {
  return new Blob(
    splicedParts(splices.length > MOST_SLICES ? new Uint8Array(await file.arrayBuffer()) : file, splices),
  );
}

/** The result holds on to the content only if the file is compressed. */
async function utf8Text(
  { bytes, bom, gzip }: Source,
  content: Bytes,
  slicer: Slicer,
  subjects?: Iterable<TermKey>,
): Promise<SourceText> {
  const isLarge = content.length > LARGE;
  const spans =
    isLarge && subjects ? await lineWindows(content, subjects, slicer) : [{ start: 0, end: content.length }];
  const [text, pieces] = await decode(content, spans, bom, slicer);
  const inflated = gzip ? content : undefined;
  const bytesWith = (textSplices: readonly Splice[]): Promise<Blob> => {
    const splices = inBytes(text, pieces, textSplices);
    return inflated ? gzipped(new Blob(splicedParts(inflated, splices))) : splicePlain(bytes, splices);
  };
  return { text, isLarge, bytesWith };
}

/** Some characters have two codes in these encodings, or one that we cannot write, so the rest keeps its bytes. */
async function spliceLegacy(source: Source, text: string, splices: readonly Splice[]): Promise<Blob> {
  const content = await contentOf(source, new Slicer(), {});
  const decoder = new TextDecoder(source.encoding);
  let [char, byte] = [0, 0];
  const advanceTo = (position: number): number => {
    // No byte of another character is that of a line feed.
    for (let feed = text.indexOf('\n', char); feed >= 0 && feed < position; feed = text.indexOf('\n', char))
      [char, byte] = [feed + 1, content.indexOf(0x0a, byte) + 1];
    while (char < position) char += decoder.decode(content.subarray(byte, ++byte), { stream: true }).length;
    return byte;
  };
  const inContent = splices.map(({ start, end, text: written }) => {
    // A splice may hold a whole statement, most of it as it was.
    const [old, now] = [Array.from(text.slice(start, end)), Array.from(written)];
    let [first, last] = [0, end];
    while (old.length > 0 && old.at(-1) === now.at(-1)) last -= (old.pop() && now.pop())?.length ?? 0;
    while (first < old.length && old[first] === now[first]) first++;
    const from = advanceTo(start + old.slice(0, first).join('').length);
    return { start: from, end: advanceTo(last), bytes: encodeChunk(now.slice(first).join(''), source.encoding) };
  });
  const plain = new Blob(splicedParts(content, inContent));
  return source.gzip ? gzipped(plain) : plain;
}

/** Made apart from `unpack`, whose closures would keep the content in memory. */
function always(text: SourceText): Unpacked {
  return async () => text;
}

/**
 * Does the part of reading a source that is the same for every patch. UTF-8, the encoding of nearly every large file,
 * is patched as bytes, so what has not changed is never encoded again.
 */
export async function unpack(source: Source, options: TaskOptions): Promise<Unpacked> {
  options.signal?.throwIfAborted();
  if (source.encoding !== 'utf-8') {
    const text = await decodeText(source);
    const isLarge = text.length > LARGE;
    const bytesWith = (splices: readonly Splice[]): Promise<Blob> =>
      MANY_BYTES.test(source.encoding)
        ? spliceLegacy(source, text, splices)
        : encodeText(spliced(text, splices), source);
    return always({ text, isLarge, bytesWith });
  }
  const slicer = new Slicer(options.signal);
  const content = await contentOf(source, slicer, options);
  if (isLineFormat(source.format)) return (subjects) => utf8Text(source, content, slicer, subjects);
  return always(await utf8Text(source, content, slicer));
}

import { Problem } from '../../task/problem.ts';
import { byteChunks, joinBytes } from './bytes.ts';
import { type Encoding, WINDOWS_1252 } from './encoding.ts';

/** The part of a `Source` that says how its bytes stand for text. */
export interface Packing extends Encoding {
  readonly gzip: boolean;
}

export interface PackedText extends Packing {
  readonly bytes: Blob;
}

export interface DecodeOptions {
  readonly onRead?: (bytes: number) => void;
  /** Allows unmarked UTF-8 to turn out as Windows-1252, and is called when it does. */
  readonly onWindows1252?: () => void;
  /** Puts U+FFFD for bytes that are not valid, where otherwise they are an error. */
  readonly lossy?: boolean;
}

export const LINE_BREAK = /\r\n?|\n/;

/** The line and column, from 1, just after this text. */
export function placeAfter(text: string): { line: number; column: number } {
  const lines = text.split(LINE_BREAK);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** Where a UTF-8 sequence that may be unfinished starts. */
function lastWholeCharacter(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

/** Windows-1252 text forms a valid UTF-8 sequence only by rare accident. */
function isMostlyInvalid(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes);
  return (text.match(/\uFFFD/g)?.length ?? 0) > (text.match(/[\u0080-\uFFFC]/g)?.length ?? 0);
}

async function invalidBytes(file: PackedText, goodLength: number, cause: unknown): Promise<Problem> {
  let line = 1;
  let rest = '';
  let passed = 0;
  for await (const chunk of textChunks(file, { lossy: true })) {
    const at = chunk.indexOf('\uFFFD', goodLength - passed);
    passed += chunk.length;
    const lines = (rest + (at < 0 ? chunk : chunk.slice(0, at))).split(at < 0 ? /\r\n|\r(?!$)|\n/ : LINE_BREAK);
    line += lines.length - 1;
    rest = lines[lines.length - 1];
    if (at >= 0) break;
  }
  const hint = 'The file mixes encodings, or is cut off in the middle of a character.';
  const details = { code: 'encoding', line, column: rest.length + 1, hint };
  return new Problem(`These bytes are not valid ${file.encoding.toUpperCase()}.`, details, { cause });
}

export async function isUtf8(bytes: Blob, gzip: boolean): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const chunk of byteChunks(bytes, gzip)) decoder.decode(chunk, { stream: true });
    return decoder.decode() === '';
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** A file's text in pieces of some 64 kB, without its byte-order mark. A piece may end anywhere in a line. */
export async function* textChunks(file: PackedText, options: DecodeOptions = {}): AsyncGenerator<string> {
  let decoder = new TextDecoder(file.encoding, { fatal: !options.lossy, ignoreBOM: true });
  let mayBe1252 = file.encoding === 'utf-8' && !file.bom && options.onWindows1252 !== undefined;
  let held = new Uint8Array();
  let length = 0;
  let hasBom = file.bom;

  async function decode(bytes: Uint8Array, isLast: boolean): Promise<string> {
    let text: string;
    try {
      // UTF-8 arrives in whole characters, and is decoded faster when not streamed.
      text = decoder.decode(bytes, { stream: decoder.encoding !== 'utf-8' });
      if (isLast) text += decoder.decode();
    } catch (cause) {
      if (!mayBe1252 || !isMostlyInvalid(bytes)) throw await invalidBytes(file, length, cause);
      // All before this was ASCII, which reads the same in both.
      decoder = new TextDecoder(WINDOWS_1252);
      options.onWindows1252?.();
      text = decoder.decode(bytes, { stream: true });
    }
    if (text.length !== bytes.length) mayBe1252 = false;
    if (hasBom && text) [text, hasBom] = [text.slice(1), false];
    length += text.length;
    return text;
  }

  for await (const chunk of byteChunks(file.bytes, file.gzip, options.onRead)) {
    const bytes = joinBytes(held, chunk);
    const end = decoder.encoding === 'utf-8' ? lastWholeCharacter(bytes) : bytes.length;
    held = bytes.slice(end);
    const text = await decode(bytes.subarray(0, end), false);
    if (text) yield text;
  }
  const text = await decode(held, true);
  if (text) yield text;
}

/** Regroups text so that each piece but the last ends with a whole line break. */
export async function* wholeLines(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf('\n') + 1 || chunk.slice(0, -1).lastIndexOf('\r') + 1;
    if (end > 0) yield rest + chunk.slice(0, end);
    rest = end > 0 ? chunk.slice(end) : rest + chunk;
  }
  if (rest) yield rest;
}

/** The lines of a piece from `wholeLines`, without their breaks. */
export function linesOf(piece: string): string[] {
  const lines = piece.split(LINE_BREAK);
  if (lines[lines.length - 1] === '') lines.pop();
  return lines;
}

/** The lines from `first` to `last`, counted from 1. */
export async function readLines(file: PackedText, first: number, last: number): Promise<string[]> {
  const found: string[] = [];
  let number = 0;
  for await (const piece of wholeLines(textChunks(file, { lossy: true }))) {
    for (const line of linesOf(piece)) if (++number >= first && number <= last) found.push(line);
    if (number >= last) break;
  }
  return found;
}

/** A file's whole text, without its byte-order mark and with its line ends as they are. */
export async function decodeText(file: PackedText, options?: DecodeOptions): Promise<string> {
  let text = '';
  for await (const chunk of textChunks(file, options)) text += chunk;
  return text;
}

import { diffArrays } from 'diff';
import { hasCode } from '../../task/problem.ts';
import type { Format } from '../format.ts';
import { type RdfInput, recognise } from '../read.ts';
import { byteChunks } from './bytes.ts';
import { decodeText, LINE_BREAK, type PackedText, type Packing } from './decode.ts';
import { canEncode, encodeText } from './encode.ts';
import { detectEncoding, WINDOWS_1252 } from './encoding.ts';

/** Past this many changed lines, matching them up costs more than their line ends are worth. */
const MAX_LINE_EDITS = 2000;
const UTF8_OR_STRAY = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

/** A text editor holds every line end as a line feed. */
export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** Gives an editor's text the line ends of the original. Where those are mixed, each unchanged line keeps its own. */
export function withLineEndsOf(original: string, edited: string): string {
  const ends = original.match(/\r\n?|\n/g) ?? ['\n'];
  if (ends.every((end) => end === ends[0])) return edited.replaceAll('\n', ends[0]);
  const lines = edited.split('\n');
  const parts = diffArrays(original.split(LINE_BREAK), lines, { maxEditLength: MAX_LINE_EDITS });
  const chosen: string[] = [];
  let old = 0;
  let replacedFrom = 0;
  for (const { added, removed, count } of parts ?? [{ added: true, removed: false, count: lines.length }]) {
    for (let index = 0; index < count && !removed; index++) {
      // A new line ends as the line that it replaces did, or else as the one above it.
      const model = added ? Math.min(replacedFrom + index, old - 1) : old + index;
      chosen.push(ends[Math.max(0, Math.min(model, ends.length - 1))]);
    }
    replacedFrom = removed ? old : old + count;
    if (!added) old += count;
  }
  return lines.map((line, index) => (index < lines.length - 1 ? line + chosen[index] : line)).join('');
}

/** The file's own packing, unless the text now declares another encoding or has a character that the old one lacks. */
export function packingFor(text: string, { encoding, bom, gzip }: Packing): Packing {
  if (bom || encoding.startsWith('utf-16')) return { encoding, bom, gzip };
  const declared = detectEncoding(new TextEncoder().encode(text.slice(0, 2048))).encoding;
  if (declared !== 'utf-8') return { encoding: declared, bom, gzip };
  const staysLegacy = !/^\s*<\?xml[^>]*encoding/.test(text) && canEncode(text, encoding);
  return { encoding: staysLegacy ? encoding : 'utf-8', bom, gzip };
}

export interface FileText extends Packing {
  readonly text: string;
  readonly format: Format;
}

/** UTF-8 with stray bytes, which are nearly always Windows-1252 text that was pasted or appended. */
async function decodeMixed(file: PackedText): Promise<string> {
  const [utf8, legacy] = [new TextDecoder('utf-8', { ignoreBOM: true }), new TextDecoder(WINDOWS_1252)];
  let binary = '';
  for await (const chunk of byteChunks(file.bytes, file.gzip))
    binary += Array.from(chunk, (byte) => String.fromCharCode(byte)).join('');
  return binary.slice(file.bom ? 3 : 0).replace(UTF8_OR_STRAY, (found) => {
    const bytes = Uint8Array.from(found, (char) => char.charCodeAt(0));
    return found.length > 1 ? utf8.decode(bytes) : legacy.decode(bytes, { stream: true });
  });
}

/** The text of a file that may be broken, with the likeliest reading of bytes that are not valid. */
export async function textOfInput(input: RdfInput): Promise<FileText> {
  const file = await recognise(input);
  let { encoding } = file;
  const onWindows1252 = (): void => {
    encoding = WINDOWS_1252;
  };
  const text = await decodeText(file, { onWindows1252 }).catch((error) => {
    if (!hasCode(error, 'encoding')) throw error;
    return file.encoding === 'utf-8' ? decodeMixed(file) : decodeText(file, { lossy: true });
  });
  return { text, format: file.format, encoding, bom: file.bom, gzip: file.gzip };
}

/** The bytes of a file after its text was edited: the same line ends, encoding, byte-order mark and compression. */
export function editedBytes(original: Packing & { readonly text: string }, edited: string): Promise<Blob> {
  return encodeText(withLineEndsOf(original.text, edited), packingFor(edited, original));
}

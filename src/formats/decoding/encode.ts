import { Problem } from '../../task/problem.ts';
import type { Packing } from './decode.ts';

const tables = new Map<string, ReadonlyMap<string, readonly number[]>>();

/** Browsers encode only UTF-8, so a legacy encoding is inverted from its decoder: all codes of one or two bytes. */
function legacyTable(encoding: string): ReadonlyMap<string, readonly number[]> {
  const known = tables.get(encoding);
  if (known) return known;
  const table = new Map<string, readonly number[]>();
  const decoder = new TextDecoder(encoding);
  const learn = (...bytes: number[]): boolean => {
    const char = decoder.decode(Uint8Array.from(bytes), { stream: true });
    const rest = decoder.decode();
    if (char.length === 1 && !rest && char !== '\uFFFD' && !table.has(char)) table.set(char, bytes);
    return char !== '';
  };
  for (let lead = 0; lead < 256; lead++) {
    if (!learn(lead)) for (let trail = 0x40; trail < 256; trail++) learn(lead, trail);
  }
  tables.set(encoding, table);
  return table;
}

/** Whether the encoding has a code for every character of the text. */
export function canEncode(text: string, encoding: string): boolean {
  if (encoding.startsWith('utf-')) return true;
  const table = legacyTable(encoding);
  return Array.from(text).every((char) => table.has(char));
}

/** Text as bytes, with no byte-order mark. A character that the encoding lacks is a `Problem`, code 'unencodable'. */
export function encodeChunk(text: string, encoding: string): Uint8Array<ArrayBuffer> {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  const bytes = new Uint8Array(text.length * 2);
  if (encoding.startsWith('utf-16')) {
    const view = new DataView(bytes.buffer);
    for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), encoding === 'utf-16le');
    return bytes;
  }
  const table = legacyTable(encoding);
  let length = 0;
  for (const char of text) {
    const code = table.get(char);
    if (!code) {
      throw new Problem(`The file’s encoding, ${encoding}, has no “${char}”.`, {
        code: 'unencodable',
        hint: 'Export the document instead, which writes UTF-8.',
      });
    }
    for (const byte of code) bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}

/** The inverse of `decodeText`: the text, whole or in pieces, with the file's encoding, byte-order mark and gzip. */
export async function encodeText(
  text: string | Iterable<string> | AsyncIterable<string>,
  { encoding, bom, gzip }: Packing,
): Promise<Blob> {
  const parts: Blob[] = bom ? [new Blob([encodeChunk('\uFEFF', encoding)])] : [];
  // A Blob for each piece moves it out of the JavaScript heap at once.
  for await (const piece of typeof text === 'string' ? [text] : text) {
    parts.push(new Blob([encodeChunk(piece, encoding)]));
  }
  const plain = new Blob(parts);
  return gzip ? gzipped(plain) : plain;
}

export function gzipped(plain: Blob): Promise<Blob> {
  return new Response(plain.stream().pipeThrough(new CompressionStream('gzip'))).blob();
}

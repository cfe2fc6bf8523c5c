import { Problem } from '../../task/problem.ts';

export interface Encoding {
  /** A `TextDecoder` label. */
  readonly encoding: string;
  readonly bom: boolean;
}

export const WINDOWS_1252 = 'windows-1252';
export const ENCODING_GUESSED =
  'The file is not valid UTF-8, so it was read as Windows-1252. Check its accented letters.';

/** Kinds of file that people open by mistake, by their first bytes read as Latin-1. */
const NOT_TEXT: readonly (readonly [RegExp, string, string])[] = [
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a file signature
  [/^PK\x03\x04/, 'a ZIP archive or an office document', 'Unpack it and open the RDF file inside.'],
  [/^BZh\d1AY/, 'compressed with bzip2', 'Decompress it first; only gzip is read directly.'],
  [/^\xFD7zXZ/, 'compressed with xz', 'Decompress it first; only gzip is read directly.'],
  [/^\(\xB5\/\xFD/, 'compressed with Zstandard', 'Decompress it first; only gzip is read directly.'],
  [/^.{257}ustar\W/s, 'a tar archive', 'Unpack it and open the RDF file inside.'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the data itself', 'Run “git lfs pull”.'],
  [/^%PDF-/, 'a PDF document', 'Choose an RDF file.'],
  [/^\{\\rtf/, 'rich text (RTF)', 'Save it from your editor as plain text.'],
  [/^\$HDT/, 'in the binary HDT format', 'Convert it to N-Triples first.'],
  [/^(?:\xFF\xFE\0\0|\0\0\xFE\xFF|[^\0]\0\0\0[^\0]\0\0\0)/, 'encoded as UTF-32', 'Save it as UTF-8.'],
  [/^[^"'#<]*\0\0/, 'binary data, not text', 'Choose an RDF file.'],
];

const XML_DECLARATION = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)/;
const HTML_DECLARATION = /^\s*<[!h].*?<meta[^>]*?charset\s*=\s*["']?([\w-]+)/is;

function canonicalName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    const details = { code: 'encoding', hint: 'Save it as UTF-8.' };
    throw new Problem(`The file declares the encoding “${label}”, which is not known.`, details, { cause });
  }
}

/** UTF-16 without a byte-order mark shows as a zero in every other byte, because RDF syntax is mostly ASCII. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(head.length, 512);
  for (let at = 0; at < length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (zeros[1] > length / 8 && zeros[1] > zeros[0] * 4) return 'utf-16le';
  return zeros[0] > length / 8 && zeros[0] > zeros[1] * 4 ? 'utf-16be' : undefined;
}

/** What the first bytes say about the encoding. Unmarked UTF-8 may still turn out to be Windows-1252 further on. */
export function detectEncoding(head: Uint8Array, contentType: string = ''): Encoding {
  const start = String.fromCharCode(...head.subarray(0, 2048));
  if (start.startsWith('\xEF\xBB\xBF')) return { encoding: 'utf-8', bom: true };
  if (/^\xFF\xFE(?!\0\0)/.test(start)) return { encoding: 'utf-16le', bom: true };
  if (start.startsWith('\xFE\xFF')) return { encoding: 'utf-16be', bom: true };
  const wide = unmarkedUtf16(head);
  const kind = NOT_TEXT.find(([signature]) => signature.test(start));
  if (kind) throw new Problem(`The file is ${kind[1]}.`, { code: 'not-text', hint: kind[2] });
  if (wide) return { encoding: wide, bom: false };

  // Servers add a Latin-1 charset by default, whatever the file holds; real Latin-1 is recognised without it.
  const served = /charset\s*=\s*"?(?!iso-8859-1\b|latin|windows-1252|utf)([\w-]+)/i.exec(contentType)?.[1];
  const label = XML_DECLARATION.exec(start)?.[1] ?? HTML_DECLARATION.exec(start)?.[1] ?? served;
  // A declaration that could be read a byte at a time is not in UTF-16, whatever it says.
  const isUnicode = label === undefined || /^(?:utf|ucs|unicode|(?:us-)?ascii)/i.test(label);
  return { encoding: isUnicode ? 'utf-8' : canonicalName(label), bom: false };
}

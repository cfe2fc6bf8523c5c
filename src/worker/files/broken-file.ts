import { type PackedText, readLines, textChunks, wholeLines } from '../../formats/decoding/decode.ts';
import { editedBytes, textOfInput, withLineFeeds } from '../../formats/decoding/edited-text.ts';
import { encodeText } from '../../formats/decoding/encode.ts';
import { type Format, isLineFormat } from '../../formats/format.ts';
import { MAX_SOURCE_CHARACTERS, MAX_WHOLE_CHARACTERS, megabytes, tooLarge } from '../../formats/limits.ts';
import { type RdfInput, recognise } from '../../formats/read.ts';
import { findRepairs, type Repair, type RepairKind, repair } from '../../formats/repairs.ts';

export interface FaultPlace {
  readonly line: number;
  readonly code?: string;
}

export interface BrokenFile {
  readonly format: Format;
  readonly text: string;
  /** The fault may lie in the encoding: in Shift_JIS, say, half of a character can look like a backslash. */
  readonly hasUnnamedEncoding: boolean;
  /** Set when the file is too large for the editor, and `text` is only the lines around the fault. */
  readonly excerpt?: { readonly firstLine: number; readonly repairs: readonly Repair[] };
}

const LINES_AROUND = 40;
const EXCERPT_LINE_LENGTH = 5000;
const FOR_WHOLE_FILE: Readonly<Record<RepairKind, string>> = {
  'space-in-iri': 'Repair all IRIs: write spaces as %20',
  'undeclared-prefix': 'Repair: add the missing prefixes',
};

async function fitsEditor(file: PackedText): Promise<boolean> {
  let length = 0;
  for await (const chunk of textChunks(file, { lossy: true })) {
    length += chunk.length;
    if (length > MAX_SOURCE_CHARACTERS) return false;
  }
  return true;
}

export async function inspect(input: RdfInput, { line, code }: FaultPlace): Promise<BrokenFile> {
  const file = await recognise({ ...input, skipBadLines: true });
  const { format } = file;
  const isDoubted = code === 'encoding' || Boolean(input.readAs?.encoding);
  if (await fitsEditor(file)) {
    const { text, encoding } = await textOfInput(input);
    return { format, text: withLineFeeds(text), hasUnnamedEncoding: isDoubted || encoding !== file.encoding };
  }
  const firstLine = Math.max(1, line - LINES_AROUND);
  const around = (await readLines(file, firstLine, line + LINES_AROUND)).map((text) =>
    text.slice(0, EXCERPT_LINE_LENGTH),
  );
  const repairs = findRepairs(around[line - firstLine] ?? '', format, [code]);
  const excerpt = { firstLine, repairs: repairs.map(({ kind }) => ({ kind, label: FOR_WHOLE_FILE[kind] })) };
  const text = around.join('\n');
  return { format, text, excerpt, hasUnnamedEncoding: isDoubted || text.includes('\uFFFD') };
}

export async function withText(input: RdfInput, text: string): Promise<RdfInput> {
  const bytes = await editedBytes(await textOfInput(input), text);
  if (!input.readAs?.encoding) return { ...input, bytes };
  // The text may have left the encoding that the user chose.
  const { encoding, ...readAs } = input.readAs;
  return { ...input, bytes, readAs, formerEncoding: encoding };
}

/** For a file too large for the editor. */
export async function repairFile(input: RdfInput, kind: RepairKind): Promise<RdfInput> {
  let file = await recognise(input);
  const onWindows1252 = (): void => {
    file = { ...file, encoding: 'windows-1252' };
  };
  // A line format is mended a piece at a time; in the others, a string or a prefix reaches across lines.
  const pieces: string[] = [];
  let length = 0;
  for await (const piece of wholeLines(textChunks(file, { onWindows1252 }))) {
    pieces.push(isLineFormat(file.format) ? repair(piece, file.format, kind).text : piece);
    length += piece.length;
    if (length > MAX_WHOLE_CHARACTERS) throw tooLarge(`${megabytes(MAX_WHOLE_CHARACTERS)} for a repair`);
  }
  const mended = isLineFormat(file.format) ? pieces : repair(pieces.join(''), file.format, kind).text;
  return { ...input, bytes: await encodeText(mended, file) };
}

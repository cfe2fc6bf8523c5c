import Papa from 'papaparse';
import { headBytes, isGzip } from '../../formats/decoding/bytes.ts';
import { textChunks } from '../../formats/decoding/decode.ts';
import { detectEncoding, WINDOWS_1252 } from '../../formats/decoding/encoding.ts';
import { megabytes } from '../../formats/limits.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { hasCode, Problem } from '../../task/problem.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { SHEET_LIMITS, type SheetFile, sheetTooLarge } from '../sheet.ts';

/** Each is detected when absent. */
export interface DelimitedOptions {
  readonly encoding?: string;
  readonly delimiter?: string;
}

/** The earlier wins a tie, as commas are the likeliest to be part of the text. */
const DELIMITERS = ['\t', ';', ',', '|'];
const ROWS_A_SLICE = 2000;
/** No text holds it, so as the quote character it turns quoting off. */
const NO_QUOTE = '\0';

const parse = (text: string, delimiter: string, preview: number, quoteChar = '"'): Papa.ParseResult<string[]> =>
  Papa.parse<string[]>(text, { delimiter, newline: '\n', preview, quoteChar, fastMode: false });

/** The one that gives the most rows of one width. Papa's own guess is misled by a title, and by decimal commas. */
function guessDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = parse(text.slice(0, 200_000), delimiter, 200).data.filter((row) => row.join('').trim());
    const wide = rows.filter((row) => row.length > 1);
    const [alike = []] = [...groupBy(wide, (row) => row.length).values()].sort((a, b) => b.length - a.length);
    // Rows may leave out their last empty cells, so those of another width count too.
    return wide.length < rows.length / 3 ? 0 : alike.length + wide.length + 1 - 1 / (alike[0]?.length ?? 1);
  });
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : ',';
}

async function decode(bytes: Blob, chosen: string | undefined): Promise<{ text: string; encoding: string }> {
  const gzip = await isGzip(bytes);
  const detected = detectEncoding(await headBytes(bytes, gzip, 2048));
  // A byte-order mark is surer than a choice that was saved for another file.
  let encoding = detected.bom ? detected.encoding : (chosen ?? detected.encoding);
  const onWindows1252 = (): void => {
    encoding = WINDOWS_1252;
  };
  let text = '';
  for await (const chunk of textChunks({ bytes, gzip, encoding, bom: detected.bom }, { onWindows1252 })) {
    text += chunk;
    if (text.length > SHEET_LIMITS.bytes) throw sheetTooLarge(megabytes(SHEET_LIMITS.bytes));
  }
  return { text, encoding };
}

async function readRows(text: string, delimiter: string, quote: string, options: TaskOptions): Promise<string[][]> {
  const slicer = new Slicer(options.signal);
  const rows: string[][] = [];
  let cells = 0;
  for (let done = 0; done < text.length; ) {
    const { data, errors, meta } = parse(text.slice(done), delimiter, ROWS_A_SLICE, quote);
    const fault = errors.find(({ type }) => type === 'Quotes');
    if (fault) {
      const cause = fault.code === 'MissingQuotes' ? 'is never closed' : 'closes in the middle of a cell';
      throw new Problem(`In row ${rows.length + (fault.row ?? 0) + 1}, a quotation mark ${cause}.`, {
        code: 'quotes',
        hint: 'Put the whole cell in quotation marks, and double those inside it.',
      });
    }
    for (const row of data) cells += rows[rows.push(row) - 1].length;
    if (cells > SHEET_LIMITS.cells) throw sheetTooLarge(plural(SHEET_LIMITS.cells, 'cell'));
    if (rows.length > SHEET_LIMITS.rows + 1) throw sheetTooLarge(plural(SHEET_LIMITS.rows, 'row'));
    if (data.some((row) => row.length > SHEET_LIMITS.columns))
      throw sheetTooLarge(plural(SHEET_LIMITS.columns, 'column'));
    done = data.length < ROWS_A_SLICE ? text.length : done + meta.cursor;
    if (!slicer.due) continue;
    options.onProgress?.({ label: 'Reading the sheet', done, total: text.length });
    await slicer.pause();
  }
  return rows;
}

export async function readDelimited(bytes: Blob, options: DelimitedOptions & TaskOptions): Promise<SheetFile> {
  const { text: decoded, encoding } = await decode(bytes, options.encoding);
  // Excel's own way to name the delimiter is a first line that it does not show. DOS ended a file with Ctrl+Z.
  const [hint = '', named] = /^"?sep=(.)"?[^\S\r\n]*(?:\r\n?|\n)/i.exec(decoded) ?? [];
  let text = decoded.slice(hint.length, decoded.endsWith('\x1A') ? -1 : undefined).replace(/\r\n?/g, '\n');
  if (text.startsWith('```')) text = text.replace(/^```\w*\n|\n```\s*$/g, '\n');
  if (!text.endsWith('\n')) text += '\n';
  const delimiter = options.delimiter ?? named ?? guessDelimiter(text);
  // Typed by hand, a quoted cell may follow a space. Whole quoted cells are matched, so that none is altered inside.
  if (delimiter !== '\t' && text.includes(`${delimiter} "`)) {
    const quoted = new RegExp(
      `(?<=^|[${delimiter.replace(/[\\\]^]/, '\\$&')}]) *("[^"]*(?:""[^"]*)*")(?= *(?:$|[,;|]))`,
      'gm',
    );
    text = text.replace(quoted, '$1');
  }
  const rows = await readRows(text, delimiter, '"', options).catch((error) => {
    // Many programs write tab-separated text with no quoting at all.
    if (delimiter === '\t' && hasCode(error, 'quotes')) return readRows(text, delimiter, NO_QUOTE, options);
    throw error;
  });
  const isGuessed = encoding === WINDOWS_1252 && options.encoding !== WINDOWS_1252;
  const notices = isGuessed
    ? ['The file is not UTF-8, so it was read as Windows-1252. Check its accented letters.']
    : [];
  return { sheets: [{ name: '', rows, notes: [] }], delimiter, encoding, notices };
}

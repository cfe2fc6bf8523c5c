// Reads the cells of an .xlsx workbook. The packaged readers drop what a cataloguer would miss: the zeros that a format
// such as 00000 shows, indents, merged cells, and the cells that hold an error or a formula with no result.
import { resolveIri } from '../../rdf/iri.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { type CellNote, cellText, SHEET_LIMITS, type Sheet, type SheetCell, sheetTooLarge } from '../sheet.ts';
import { builtInFormat, numberReader } from './number-formats.ts';
import { damagedWorkbook, WorkbookPackage } from './package.ts';

interface CellStyle {
  readonly read: (value: number) => SheetCell;
  indent: number;
}

interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly CellStyle[];
  cells: number;
}

const USUAL_STRING = /<si><t(?: xml:space="preserve")?>([^<&\r]*)<\/t><\/si>/g;
const USUAL_CELL = /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="([a-z]+)")?><v>([^<&\r]*)<\/v><\/c>/g;

/** `_x000D_` stands for a character that XML cannot hold. */
const unescaped = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\dA-F]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    : text;

async function relationsOf(
  parts: WorkbookPackage,
  owner: string,
): Promise<{ id: string; type: string; path: string }[]> {
  const found: { id: string; type: string; path: string }[] = [];
  const path = owner.replace(/[^/]*$/, '_rels/$&.rels');
  if (!parts.has(path)) return found;
  await parts.read(path, {
    open: (_, { Id, Type, Target }) =>
      Target &&
      found.push({ id: Id, type: Type.replace(/.*\//, ''), path: resolveIri(Target, `zip:/${owner}`).slice(5) }),
  });
  return found;
}

/** Gathers the runs of one string, without the phonetic guides that Japanese workbooks keep among them. */
class RichText {
  private text = '';
  private last = '';

  see(name: string, text: string): void {
    if (name === 't') [this.text, this.last] = [this.text + text, text];
    else if (name === 'rPh') this.text = this.text.slice(0, this.text.length - this.last.length);
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return unescaped(text);
  }
}

async function readStrings(parts: WorkbookPackage, path: string): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await parts.read(path, {
    close: (name, text) => (name === 'si' ? strings.push(rich.take()) : rich.see(name, text)),
    usual: { pattern: USUAL_STRING, take: ([, text]) => strings.push(unescaped(text)) },
  });
  return strings;
}

async function readStyles(parts: WorkbookPackage, path: string, from1904: boolean): Promise<CellStyle[]> {
  const formats = new Map<string, string>();
  const styles: CellStyle[] = [];
  let isForCells = false;
  await parts.read(path, {
    open(name, { numFmtId, formatCode, indent }) {
      if (name === 'numFmt') formats.set(numFmtId, formatCode);
      else if (name === 'cellXfs') isForCells = true;
      else if (isForCells && name === 'xf') {
        styles.push({ read: numberReader(formats.get(numFmtId) ?? builtInFormat(+numFmtId), from1904), indent: 0 });
      } else if (isForCells && indent) styles[styles.length - 1].indent = Math.min(+indent, 250);
    },
    close(name) {
      if (name === 'cellXfs') isForCells = false;
    },
  });
  return styles;
}

/** The row and column of B7, from 0. */
function placeOf(address: string): [row: number, column: number] {
  let [at, column] = [0, 0];
  for (; address.charCodeAt(at) >= 65; at++) column = column * 26 + address.charCodeAt(at) - 64;
  return [+address.slice(at) - 1, column - 1];
}

async function readCells(parts: WorkbookPackage, path: string, shared: Shared): Promise<Pick<Sheet, 'rows' | 'notes'>> {
  const rows: SheetCell[][] = [];
  const notes: CellNote[] = [];
  const rich = new RichText();
  let [row, column, stored, hasFormula] = [-1, -1, '', false];
  let attributes: Readonly<Record<string, string>> = {};

  function put(at: number, cell: SheetCell): void {
    if (!(at >= 0 && at < SHEET_LIMITS.rows && column >= 0 && column < SHEET_LIMITS.columns)) throw damagedWorkbook();
    rows[at] ??= [];
    shared.cells += Math.max(1, column + 1 - rows[at].length);
    if (shared.cells > SHEET_LIMITS.cells) throw sheetTooLarge(plural(SHEET_LIMITS.cells, 'cell'));
    rows[at][column] = cell;
  }

  function note(message: string, kept: SheetCell): SheetCell {
    notes.push({ row, column, message });
    return kept;
  }

  function cellValue(type: string, style: CellStyle | undefined): SheetCell {
    if (type === 's') return shared.strings[+stored] ?? '';
    if (type === 'inlineStr') return rich.take();
    if (type === 'str') return unescaped(stored);
    if (type === 'e') return note(`It shows the error ${stored}, so it has no value to import.`, '');
    if (stored === '')
      return hasFormula ? note('Its formula has no saved result. Open the workbook and save it again.', '') : '';
    if (type === 'b') return stored === '0' ? 'false' : 'true';
    if (type === 'd') return stored.replace(/T00:00:00(?:\.0+)?Z?$/, '');
    if (/^-?\d{16,}$/.test(stored)) return stored;
    const value = Number(stored);
    if (Number.isNaN(value)) return stored;
    if (Math.abs(value) < 1e15) return style ? style.read(value) : value;
    return note(
      'A workbook keeps only 15 digits of a number. If this is a code, type it again as text.',
      cellText(value),
    );
  }

  function endCell(type: string, styleId: string | undefined): void {
    const style = shared.styles[+(styleId ?? 0)];
    const cell = cellValue(type, style);
    if (cell !== '') put(row, style?.indent && typeof cell === 'string' ? ' '.repeat(style.indent) + cell : cell);
  }

  /** A cell that is merged downwards belongs to each of its rows. */
  function fillMerged(range: string): void {
    const [first, last = first] = range.split(':');
    const [[top, left], [bottom]] = [placeOf(first), placeOf(last)];
    const cell = rows[top]?.[left];
    column = left;
    for (let at = top + 1; cell !== undefined && at <= bottom && at < rows.length; at++) if (rows[at]) put(at, cell);
  }

  await parts.read(path, {
    open(name, given) {
      if (name === 'c') {
        attributes = given;
        column = given.r ? placeOf(given.r)[1] : column + 1;
        stored = '';
        hasFormula = false;
      } else if (name === 'row') [row, column] = [given.r ? +given.r - 1 : row + 1, -1];
      else if (name === 'f') hasFormula = true;
      else if (name === 'mergeCell') fillMerged(given.ref);
    },
    close(name, text) {
      if (name === 'v') stored = text;
      else if (name !== 'c') rich.see(name, text);
      else endCell(attributes.t, attributes.s);
    },
    usual: {
      pattern: USUAL_CELL,
      take(match) {
        column = placeOf(match[1])[1];
        stored = match[4];
        hasFormula = false;
        endCell(match[3], match[2]);
      },
    },
  });
  return { rows, notes };
}

export async function readWorkbook(bytes: Uint8Array, options: TaskOptions): Promise<Sheet[]> {
  const parts = new WorkbookPackage(bytes, options);
  const main = (await relationsOf(parts, '')).find(({ type }) => type === 'officeDocument')?.path ?? '';
  if (!/workbook[^/]*\.xml$/i.test(main)) {
    const kind = parts.has('content.xml')
      ? 'an OpenDocument file'
      : 'an archive or office document, but no .xlsx workbook';
    throw new Problem(`This is ${kind}.`, { hint: 'Save the sheet as .xlsx or CSV.' });
  }
  const listed: { name: string; isHidden: boolean; id?: string }[] = [];
  let from1904 = false;
  await parts.read(main, {
    open(name, given) {
      if (name === 'workbookPr') from1904 ||= /^(?:1|true)$/.test(given.date1904);
      const id = Object.entries(given).find(([key]) => key.endsWith(':id'))?.[1];
      if (name === 'sheet') listed.push({ name: given.name, isHidden: /hidden/i.test(given.state), id });
    },
  });
  const relations = await relationsOf(parts, main);
  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (wanted) => relations.find(({ type, path }) => type === wanted && parts.has(path))?.path,
  );
  const shared: Shared = {
    strings: strings ? await readStrings(parts, strings) : [],
    styles: styles ? await readStyles(parts, styles, from1904) : [],
    cells: 0,
  };
  const sheets: Sheet[] = [];
  for (const { id, ...sheet } of listed) {
    const part = relations.find((relation) => relation.id === id && relation.type === 'worksheet');
    if (part) sheets.push({ ...sheet, ...(await readCells(parts, part.path, shared)) });
  }
  return sheets;
}

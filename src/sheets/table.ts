import { Problem } from '../task/problem.ts';
import { type CellNote, columnLetter, type Sheet, type SheetCell, type SheetFile, tidyText } from './sheet.ts';

export interface SheetColumn {
  /** No two are the same. */
  readonly header: string;
  /** Its place in the sheet's rows. */
  readonly at: number;
}

/** A sheet without its title, its empty rows and its empty columns. */
export interface SheetTable {
  readonly name: string;
  /** Counted from 1; 0 when there is none. */
  readonly headerRow: number;
  readonly columns: readonly SheetColumn[];
  readonly rows: readonly (readonly SheetCell[])[];
  /** Where each of `rows` lies in the sheet, from 0. */
  readonly places: readonly number[];
  readonly notes: readonly CellNote[];
  readonly notices: readonly string[];
  readonly delimiter?: string;
}

export interface TableChoice {
  readonly sheet?: string;
  readonly headerRow?: number;
}

const ROWS_SEARCHED = 30;

const isFilled = (cell: SheetCell): boolean => typeof cell === 'number' || cell.trim() !== '';

/** The first row that is about as wide as the data. One that starts with a number or an address is data already. */
function findHeader({ rows }: Sheet, places: readonly number[]): number {
  const filled = places.slice(0, ROWS_SEARCHED).map((place) => rows[place]?.filter(isFilled) ?? []);
  const widest = Math.max(...filled.map((cells) => cells.length));
  const at = filled.findIndex((cells) => cells.length > widest / 2);
  return /^(?:[\d.,-]+$|https?:\/\/)/.test(tidyText(filled[at][0])) ? 0 : places[at] + 1;
}

function isTotal(row: readonly SheetCell[]): boolean {
  const [first = '', ...sums] = row.filter(isFilled).map(tidyText);
  const isNamed = /^(?:(?:grand )?totals?|sum|summe|gesamt|totale|totaal):?$/i.test(first);
  return isNamed && sums.length > 0 && sums.every((sum) => /^-?[\d\s.,']+$/.test(sum));
}

/** The first that shows and holds a table, since a cover sheet often comes before it. */
function mainSheet(sheets: readonly Sheet[]): Sheet | undefined {
  const isTable = ({ rows }: Sheet): boolean => rows.filter((row) => row && row.filter(isFilled).length > 1).length > 1;
  if (sheets.length === 1) return sheets[0];
  return sheets.find((sheet) => !sheet.isHidden && isTable(sheet)) ?? sheets.find(({ rows }) => rows.length > 0);
}

export function tableOf(file: SheetFile, choice: TableChoice = {}): SheetTable {
  const named = file.sheets.find(({ name }) => name === choice.sheet);
  if (choice.sheet && !named && file.sheets.length > 1) {
    const hint = `Its sheets are ${file.sheets.map(({ name }) => `“${name}”`).join(', ')}.`;
    throw new Problem(`The workbook has no sheet “${choice.sheet}”.`, { hint });
  }
  const sheet = named ?? mainSheet(file.sheets);
  const filled: number[] = [];
  sheet?.rows.forEach((row, place) => {
    if (row?.some(isFilled)) filled.push(place);
  });
  if (!sheet || filled.length === 0)
    throw new Problem('The sheet is empty.', { code: 'empty', hint: 'Choose another.' });

  const headerRow = choice.headerRow ?? findHeader(sheet, filled);
  const titles = Array.from(sheet.rows[headerRow - 1] ?? [], (cell) => tidyText(cell).replace(/\s+/g, ' '));
  const first = titles.findIndex(Boolean);
  const notices = [...file.notices];
  const places = filled.filter((place) => {
    const row = sheet.rows[place] ?? [];
    const isRepeat = place >= headerRow && first >= 0 && titles.every((title, at) => title === tidyText(row[at]));
    if (isRepeat) notices.push(`Row ${place + 1} repeats the header, and is left out.`);
    return place >= headerRow && !isRepeat;
  });
  if (isTotal(sheet.rows[places[places.length - 1]] ?? [])) {
    notices.push(`Row ${(places.pop() ?? 0) + 1} holds totals, and is left out.`);
  }
  if (places.length === 0) notices.push('There is no row below the header.');
  const above = filled.filter((place) => place < headerRow - 1);
  if (above.length > 0) {
    const text = tidyText(sheet.rows[above[0]]?.find((cell) => cell !== undefined && isFilled(cell))).slice(0, 60);
    notices.push(
      `What stands above the header in row ${headerRow} is left out: “${text}”${above.length > 1 ? ' and more' : ''}.`,
    );
  }

  const rows = places.map((place) => sheet.rows[place] ?? []);
  const used = titles.map(Boolean);
  for (const row of rows) for (let at = 0; at < row.length; at++) used[at] ||= isFilled(row[at] ?? '');
  const taken = new Set<string>();
  const columns = used.flatMap((isUsed, at) => {
    if (!isUsed) return [];
    const title = titles[at] || `Column ${columnLetter(at)}`;
    const header = taken.has(title.toLowerCase()) ? `${title} [${columnLetter(at)}]` : title;
    taken.add(header.toLowerCase());
    return [{ header, at }];
  });
  return { name: sheet.name, headerRow, columns, rows, places, notes: sheet.notes, notices, delimiter: file.delimiter };
}

import { MEGABYTE } from '../formats/limits.ts';
import { Problem } from '../task/problem.ts';

/** A number is one that a workbook stored as such, so its decimal mark is not in doubt. Its dates are ISO text. */
export type SheetCell = string | number;

/** Something to know about one cell. Both are counted from 0. */
export interface CellNote {
  readonly row: number;
  readonly column: number;
  readonly message: string;
}

export interface Sheet {
  readonly name: string;
  /** As they lie in the file, so an empty row may be a hole, and so may an empty cell. */
  readonly rows: readonly (readonly SheetCell[] | undefined)[];
  readonly notes: readonly CellNote[];
  readonly isHidden?: boolean;
}

export interface SheetFile {
  readonly sheets: readonly Sheet[];
  /** These are absent for a workbook. */
  readonly delimiter?: string;
  readonly encoding?: string;
  readonly notices: readonly string[];
}

export const SHEET_LIMITS = {
  bytes: 100 * MEGABYTE,
  unpackedBytes: 400 * MEGABYTE,
  /** Real workbooks shrink some 5 to 20 times. */
  zipRatio: 200,
  /** Counts the empty cells to the left of a filled one, as they take room too. */
  cells: 10_000_000,
  /** These three are Excel's own. */
  rows: 1_048_576,
  columns: 16_384,
  cellCharacters: 32_767,
};

export const sheetTooLarge = (limit: string, hint = 'Split it, and import the parts one after another.'): Problem =>
  new Problem(`The spreadsheet is too large: the limit is ${limit}.`, { code: 'limit', hint });

const plainDigits = new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 15 });

export function cellText(cell: SheetCell | undefined): string {
  if (typeof cell !== 'number') return cell ?? '';
  return Number.isSafeInteger(cell) ? String(cell) : plainDigits.format(cell);
}

/** Without the spaces around it, and with its accents composed, as some programs store them apart. */
export function tidyText(cell: SheetCell | undefined): string {
  const text = cellText(cell).trim();
  return /[\u0300-\uffff]/.test(text) ? text.replace(/^[\u200b\s]+|[\u200b\s]+$/g, '').normalize() : text;
}

/** A for 0, AA for 26. */
export const columnLetter = (column: number): string =>
  (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

export const noteText = ({ row, column, message }: CellNote): string =>
  `Row ${row + 1}, column ${columnLetter(column)}: ${message}`;

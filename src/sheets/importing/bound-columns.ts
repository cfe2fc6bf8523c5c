import { Problem } from '../../task/problem.ts';
import { unguardFormulas } from '../../text/formula-guard.ts';
import { splitValues } from '../cell-text.ts';
import { headerKey } from '../mapping/headers.ts';
import type { ColumnMapping, SheetMapping } from '../mapping/mapping.ts';
import { cellText, type SheetCell, tidyText } from '../sheet.ts';
import type { SheetTable } from '../table.ts';

/** A column of the mapping, with its place in this sheet. */
export interface BoundColumn extends ColumnMapping {
  readonly at: number;
  readonly predicate: string;
}

export const placeOfHeader = (table: SheetTable, header: string): number | undefined =>
  (
    table.columns.find((column) => column.header === header) ??
    table.columns.find((column) => headerKey(column.header) === headerKey(header))
  )?.at;

/** The columns to import, in the sheet's order. What the sheet and the mapping do not share goes to `notices`. */
export function bindColumns(table: SheetTable, mapping: SheetMapping, notices: string[] = []): BoundColumn[] {
  const places = mapping.columns.map(({ header }) => placeOfHeader(table, header));
  if (places.every((at) => at === undefined)) {
    throw new Problem('The sheet has none of the mapping’s columns.', { hint: 'Check which row is its header.' });
  }
  for (const { header, at } of table.columns) {
    if (!places.includes(at)) notices.push(`The mapping has no column “${header}”, so that is left out.`);
  }
  const bound = mapping.columns.flatMap(({ predicate, ...column }, index) => {
    const at = places[index];
    if (column.as === 'skip') return [];
    if (!predicate)
      throw new Problem(`The column “${column.header}” has no property.`, { hint: 'Give it one, or leave it out.' });
    if (at === undefined) notices.push(`The sheet has no column “${column.header}”.`);
    return at === undefined ? [] : [{ ...column, predicate, at }];
  });
  return bound.sort((a, b) => a.at - b.at);
}

export function wholeText(cell: SheetCell | undefined, column: ColumnMapping): string {
  if (column.exact) return unguardFormulas(cellText(cell));
  // ="007" is how other programs keep Excel from dropping zeros.
  const text = tidyText(cell);
  return text[0] === '=' ? text.replace(/^="([^"]*)"$/, '$1') : text;
}

/** The values in a cell, without the empty ones. */
export function piecesOf(cell: SheetCell | undefined, column: ColumnMapping): string[] {
  const { exact, separator, as } = column;
  const text = wholeText(cell, column);
  if (text === '') return [];
  if (exact && as === 'text') return splitValues(text).filter((piece) => piece !== '');
  if (!separator) return [text];
  return (exact ? splitValues(text) : text.split(separator)).map((piece) => piece.trim()).filter(Boolean);
}

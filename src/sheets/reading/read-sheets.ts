import { megabytes } from '../../formats/limits.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { SHEET_LIMITS, type SheetFile, sheetTooLarge } from '../sheet.ts';
import { type DelimitedOptions, readDelimited } from './delimited.ts';

/** Reads a workbook or delimited text. The content decides which, as people rename files. */
export async function readSheets(bytes: Blob, options: DelimitedOptions & TaskOptions = {}): Promise<SheetFile> {
  if (bytes.size > SHEET_LIMITS.bytes) throw sheetTooLarge(megabytes(SHEET_LIMITS.bytes));
  const start = String.fromCharCode(...new Uint8Array(await bytes.slice(0, 200).arrayBuffer()));
  if (start.startsWith('\xD0\xCF\x11\xE0')) {
    throw new Problem('This is an old Excel file (.xls), or a workbook with a password.', {
      hint: 'Save it as .xlsx without a password, or as CSV.',
    });
  }
  if (/^(?:\xEF\xBB\xBF)?\s*<(?:\?xml|!doctype|html|table)/i.test(start)) {
    throw new Problem('This is a web page or XML under a spreadsheet’s name.', {
      hint: 'Open it in your spreadsheet program, and save it as .xlsx or CSV.',
    });
  }
  if (!start.startsWith('PK\x03\x04')) return readDelimited(bytes, options);
  const { readWorkbook } = await import('./workbook.ts');
  return { sheets: await readWorkbook(new Uint8Array(await bytes.arrayBuffer()), options), notices: [] };
}

import Papa from 'papaparse';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { guardFormulas } from '../../text/formula-guard.ts';
import type { SheetFormat } from '../formats.ts';
import type { WrittenSheet } from './resource-sheet.ts';

const ROWS_A_SLICE = 1000;

export async function writeSheet(sheet: WrittenSheet, format: SheetFormat, options: TaskOptions = {}): Promise<Blob> {
  if (format === 'xlsx') return (await import('./write-workbook.ts')).writeWorkbook(sheet, options);
  const slicer = new Slicer(options.signal);
  const rows = [sheet.headers, ...sheet.rows];
  // Without a byte-order mark, Excel takes UTF-8 for the local code page.
  const parts = ['\uFEFF'];
  for (let done = 0; done < rows.length; done += ROWS_A_SLICE) {
    const cells = rows
      .slice(done, done + ROWS_A_SLICE)
      .map((row) => row.map((cell = '') => (/^-\d+(?:\.\d+)?$/.test(cell) ? cell : guardFormulas(cell))));
    // Quotes keep a reader from taking these for the delimiter.
    const quotes = (cell: string): boolean => /[,;\t|]/.test(cell);
    parts.push(Papa.unparse(cells, { delimiter: format === 'csv' ? ',' : '\t', quotes }), '\r\n');
    if (!slicer.due) continue;
    options.onProgress?.({ label: 'Writing the sheet', done, total: rows.length });
    await slicer.pause();
  }
  return new Blob(parts, { type: format === 'csv' ? 'text/csv' : 'text/tab-separated-values' });
}

import { readSheet } from 'read-excel-file/node';
import writeWorkbook from 'write-excel-file/node';

/** The workbook as another program saves it, after `edit` has altered its rows. */
export async function editedWorkbook({ name, bytes }, edit) {
  const rows = await readSheet(bytes);
  edit(rows, (start) => rows[0].findIndex((header) => header.startsWith(start)));
  return { name, mimeType: '', buffer: await writeWorkbook(rows).toBuffer() };
}

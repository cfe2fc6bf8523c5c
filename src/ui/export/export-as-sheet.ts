import type { SheetFormat } from '../../sheets/formats.ts';
import type { SheetRows } from '../../worker/sheets/sheet-export.ts';
import { reportError } from '../state/notices.ts';

/** Loads the sheet export on first use. Without `rows`, the user is asked which. */
export const exportAsSheet = (format: SheetFormat, rows?: SheetRows): Promise<void> =>
  import('./export-sheet.tsx').then(({ exportSheet }) => exportSheet(format, rows)).catch(reportError);

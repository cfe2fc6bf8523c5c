import { lazy } from 'react';
import type { RdfInput } from '../../formats/read.ts';
import { worker } from '../../worker/client.ts';
import type { SheetDestination } from '../../worker/sheets/sheet-import.ts';
import { showDialog } from '../kit/dialog-host.tsx';
import { withActivity } from '../state/activity.ts';

const ImportDialog = lazy(async () => ({ default: (await import('./import-dialog.tsx')).ImportDialog }));

/**
 * Reads a spreadsheet and shows the import dialog. Resolves to a new document for the caller to open, to 'applied' if
 * the sheet went into the open one, or to undefined if the user cancelled.
 */
export async function importSheet(
  bytes: Blob,
  name: string,
  into?: SheetDestination,
): Promise<RdfInput | 'applied' | undefined> {
  const upload = { id: crypto.randomUUID(), name, bytes };
  try {
    const setup = await withActivity(`Reading ${name}`, (signal, onProgress) =>
      worker.sheets.setUp(upload, undefined, into, signal, onProgress),
    );
    return await showDialog<RdfInput | 'applied'>((close) => (
      <ImportDialog upload={upload} first={setup} onClose={close} />
    ));
  } finally {
    await worker.sheets.release();
  }
}

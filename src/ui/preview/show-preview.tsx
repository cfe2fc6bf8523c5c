import { lazy } from 'react';
import type { TermKey } from '../../rdf/terms.ts';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { Merged } from '../../worker/fetch/merge-preview.ts';
import { showDialog } from '../kit/dialog-host.tsx';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { followRow } from '../state/reveal.ts';

const PreviewDialog = lazy(async () => ({ default: (await import('./preview-dialog.tsx')).PreviewDialog }));

/** Opens the preview of quads that the worker has staged. Resolves to undefined unless the user merged them. */
export async function showPreview(id: string): Promise<Merged | undefined> {
  const merged = await showDialog<Merged>((close) => <PreviewDialog id={id} onClose={close} />);
  await worker.merge.discard(id);
  if (!merged) return undefined;
  const replaced = merged.removed > 0 ? `, replacing ${plural(merged.removed, 'value')}` : '';
  notify(`Merged ${plural(merged.added, 'triple')}${replaced}.`);
  if (useDocument.getState().view === 'table') await followRow(merged.row, 0);
  return merged;
}

export async function previewFromLibrary(key: TermKey): Promise<boolean> {
  const id = await withActivity('Reading the offline library', (signal, onProgress) =>
    worker.fetch.offerFromLibrary(key, signal, onProgress),
  );
  return (await showPreview(id)) !== undefined;
}

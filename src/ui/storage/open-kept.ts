import { codeOf, describeError, isCancellation } from '../../task/problem.ts';
import { worker } from '../../worker/client.ts';
import type { ReopenMode } from '../../worker/storage/reopen.ts';
import { ask } from '../kit/dialog-host.tsx';
import { download } from '../kit/download.ts';
import { fileLinks, linkToHandle } from '../save/file-link.ts';
import { linkToLauncher } from '../save/launcher-file.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { confirmLeaving } from './confirm-leaving.ts';

async function restoreLink(id: string): Promise<void> {
  const link = await worker.storage.link(id);
  if (link)
    fileLinks.restore(
      id,
      link.kind === 'handle' ? linkToHandle(link.handle, link) : linkToLauncher(link),
      link.isBehind,
    );
}

/** Rejects if it could not be opened; `offerWayOut` deals with that. */
export async function restore(id: string, mode: ReopenMode): Promise<void> {
  if (mode !== 'copy') restoreLink(id).catch(reportError);
  await withActivity('Restoring the document', (signal, onProgress) =>
    worker.storage.reopen(id, mode, signal, onProgress),
  );
  useDocument.setState({ view: 'table' });
}

const attempt = (id: string, mode: ReopenMode): Promise<void> =>
  restore(id, mode).catch((error) => offerWayOut(id, error, mode));

async function askAboutOtherTab(id: string, wasAsked: boolean): Promise<void> {
  const text = wasAsked
    ? 'The other tab did not give it up: it is busy, or has edits that it could not store. Close it and try again, or work on a copy.'
    : 'One tab at a time can edit a document. Move it here with all its edits, or work on a separate copy.';
  const mode = await ask('This document is open in another tab', text, [
    { label: 'Open a copy', value: 'copy' },
    { label: 'Edit here', value: 'take', variant: 'primary' },
  ]);
  if (mode) await attempt(id, mode);
}

async function askAboutFailure(id: string, error: unknown): Promise<void> {
  const canCopy = codeOf(error) === 'reads-differently';
  const next = canCopy
    ? 'Open a copy with the edits that still fit, or download the original file and the list of edits.'
    : 'You can download the original file and the list of edits.';
  const choice = await ask(
    'The document could not be restored',
    `${describeError(error)} Nothing has been deleted. ${next}`,
    [
      { label: 'Download both', value: 'download' },
      ...(canCopy ? [{ label: 'Open a copy', value: 'copy', variant: 'primary' } as const] : []),
    ],
  );
  if (choice === 'copy') await attempt(id, 'copy');
  if (choice === 'download') {
    const { name, file, journal } = await worker.storage.salvage(id);
    if (file) download(file, name);
    download(journal, `${name}.edits.json`);
  }
}

export async function offerWayOut(id: string, error: unknown, mode: ReopenMode = 'open'): Promise<void> {
  if (isCancellation(error)) return;
  if (codeOf(error) === 'open-elsewhere') await askAboutOtherTab(id, mode === 'take');
  else if (codeOf(error) === 'not-kept') reportError(error);
  else await askAboutFailure(id, error);
}

/** Opens a kept document in place of the present one, asking the user whatever that needs. */
export async function openKept(id: string, isOpenElsewhere: boolean): Promise<void> {
  if (await confirmLeaving()) await (isOpenElsewhere ? askAboutOtherTab(id, false) : attempt(id, 'open'));
}

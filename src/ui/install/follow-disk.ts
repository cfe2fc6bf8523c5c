// Looks at the open document's file when the window gets the focus, and when the document is restored. Each state of
// the file is dealt with once, so a question that the user has put off is not asked at every return to the window.
import { describeError, hasCode, isCancellation } from '../../task/problem.ts';
import { openFile } from '../open/open-document.ts';
import { forgetDiskWarning, isDealtWith, warnAboutDisk } from '../save/disk-warning.ts';
import { type DiskState, fileLinks, inDiskTurn, useFileLinks } from '../save/file-link.ts';
import type { LinkedDocument } from '../save/take-in.ts';
import { withActivity } from '../state/activity.ts';
import { isOpening, useDocument } from '../state/document.ts';
import { type NoticeAction, notify, reportError } from '../state/notices.ts';
import { confirmLeaving } from '../storage/confirm-leaving.ts';

let isWaiting = false;

function linkedDocument(): LinkedDocument | undefined {
  const state = useDocument.getState();
  const link = state.status && !isOpening(state) && fileLinks.get(state.status.id);
  return state.status && link ? { id: state.status.id, name: state.status.name, link } : undefined;
}

/** The document stays among the recent ones, but is no longer this file's, so no later launch asks about it. */
async function openAnew({ id, name, link }: LinkedDocument): Promise<void> {
  const { bytes, accept } = await withActivity('Reading the file', link.read);
  if (!(await confirmLeaving())) return;
  await fileLinks.remove(id);
  await accept();
  await openFile(new File([bytes], name), link);
}

async function takeIn(linked: LinkedDocument): Promise<void> {
  const { name, link } = linked;
  const again = (label: string): NoticeAction => ({ label, run: () => lookAtDisk(true) });
  if (useDocument.getState().status?.hasUnsavedRepairs || link.stored().isBehind) {
    const text = `${name} has changed on disk. This document was mended, or saved somewhere else, so the two cannot be merged. It stays under Recent documents if you open the file.`;
    return warnAboutDisk(text, { label: 'Open the file on disk', run: () => openAnew(linked).catch(reportError) });
  }
  try {
    if (await (await import('../save/take-in.ts')).takeInFile(linked)) return;
    warnAboutDisk(`${name} has changed on disk, and has not been loaded as there are conflicts.`, again('Decide now'));
  } catch (error) {
    if (hasCode(error, 'closed')) forgetDiskWarning();
    else
      warnAboutDisk(isCancellation(error) ? `${name} has changed on disk.` : describeError(error), again('Try again'));
  }
}

async function look(isAsked: boolean): Promise<void> {
  const linked = linkedDocument();
  if (!linked) return;
  // The launcher may have stopped, which is no news until the user saves.
  const state: DiskState | undefined = await linked.link
    .state(isAsked)
    .catch((error) => (isAsked ? Promise.reject(error) : undefined));
  const seen = `${linked.id} ${state?.kind} ${state?.version}`;
  if (!state || linkedDocument()?.id !== linked.id || (isDealtWith(seen) && !isAsked)) return;
  forgetDiskWarning(seen);
  if (state.kind === 'changed') await takeIn(linked);
  if (state.kind === 'deleted')
    warnAboutDisk(
      `${linked.name} has been deleted from the disk, or moved. The document is still here, and Save can write it again.`,
    );
  if (state.kind === 'locked') {
    notify(`The browser needs your leave to see if ${linked.name} has changed on disk.`, 'info', {
      label: 'Look now',
      run: () => lookAtDisk(true),
    });
  }
}

/** `isAsked` is for a click, which allows the browser to prompt. */
export function lookAtDisk(isAsked: boolean = false): void {
  if (isWaiting && !isAsked) return;
  isWaiting = true;
  inDiskTurn(() => {
    isWaiting = false;
    return look(isAsked);
  }).catch(reportError);
}

export function followDisk(): void {
  addEventListener('focus', () => lookAtDisk());
  document.addEventListener('visibilitychange', () => document.hidden || lookAtDisk());
  // A document and its link arrive in either order.
  let followed: string | undefined;
  const onChange = (): void => {
    const id = linkedDocument()?.id;
    if (id === followed) return;
    followed = id;
    forgetDiskWarning();
    if (id) lookAtDisk();
  };
  useDocument.subscribe(onChange);
  useFileLinks.subscribe(onChange);
}

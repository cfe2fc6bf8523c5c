import { hasCode } from '../../task/problem.ts';
import { onWorkerStart } from '../../worker/client.ts';
import type { ReopenMode } from '../../worker/storage/reopen.ts';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { note } from '../state/web-storage.ts';
import { offerWayOut, restore } from './open-kept.ts';
import { unkeptWork } from './storage-state.ts';

const thisTab = note('sessionStorage', 'quadrille.document');
/** The document last worked on in any tab, unless it was closed there. */
const anyTab = note('localStorage', 'quadrille.document');

/**
 * Forgets the document while it is restored, so that one that crashes the tab does not crash the next start too. A
 * reload in that time fires `pagehide`; a crash does not.
 */
async function restoreGuarded(id: string, mode: ReopenMode): Promise<void> {
  const places = [thisTab, anyTab].filter((place) => place.get() === id);
  const remember = (): void => {
    for (const place of places) place.set(id);
  };
  for (const place of places) place.set(undefined);
  addEventListener('pagehide', remember);
  try {
    await restore(id, mode);
  } catch (error) {
    if (hasCode(error, 'open-elsewhere') && places.includes(anyTab)) anyTab.set(id);
    throw error;
  } finally {
    removeEventListener('pagehide', remember);
  }
}

/** Resolves to whether it opened. */
async function resume(id: string, mode: 'open' | 'unsaved'): Promise<boolean> {
  try {
    await restoreGuarded(id, mode);
    return true;
  } catch (error) {
    const unremarkable = mode === 'unsaved' ? ['not-kept', 'saved', 'open-elsewhere'] : ['not-kept'];
    if (!hasCode(error, ...unremarkable)) void offerWayOut(id, error);
    return false;
  }
}

/**
 * Reopens the document that this tab showed before a reload, or in a new tab the unsaved work that a closed or killed
 * one left behind. Resolves to whether there was any.
 */
export async function resumeDocument(): Promise<boolean> {
  if (new URLSearchParams(location.search).get('url')) return false;
  const own = thisTab.get();
  if (own) return resume(own, 'open');
  const last = anyTab.get();
  if (!last || !(await resume(last, 'unsaved'))) return false;
  notify('Restored the document that you left with unsaved changes.');
  return true;
}

let openId: string | undefined;

useDocument.subscribe(({ status }, before) => {
  if (status === before.status || status?.loading) return;
  if (!status && openId === undefined) return;
  if (status || anyTab.get() === openId) anyTab.set(status?.id);
  openId = status?.id;
  thisTab.set(openId);
});

onWorkerStart(async (isReplacement) => {
  if (!isReplacement || openId === undefined) return;
  const hadUnkeptWork = unkeptWork() !== undefined;
  const resumed = resume(openId, 'open');
  // At once, or the table and the toolbar would go on asking the new worker about a document that it does not have yet.
  useDocument.setState({ status: undefined });
  const isBack = await resumed;
  const stopped = 'Quadrille’s background worker stopped.';
  if (hadUnkeptWork) notify(`${stopped} The edits that this browser had not stored are lost.`, 'error');
  else notify(`${stopped} The document ${isBack ? 'has been restored' : 'was closed'}.`, 'warning');
});

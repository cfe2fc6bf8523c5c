import type { RdfDocument } from '../../document/document.ts';
import { inputOf } from '../../formats/source.ts';
import type { KeptHistory } from '../../storage/keeper.ts';
import { hasUnsavedWork } from '../../storage/kept-documents.ts';
import { lockDocument, type Release } from '../../storage/locks.ts';
import { checkKept, copyHistory, readKept, restoreHistory } from '../../storage/restore.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { openInTab } from '../open.ts';
import type { Tab } from '../tab.ts';
import { askForHandover } from './keeping.ts';

/**
 * `take` asks the tab that has the document open to give it up. `unsaved` opens it only if it has unsaved changes
 * or unapplied source text. `copy` leaves the kept document as it is.
 */
export type ReopenMode = 'open' | 'take' | 'unsaved' | 'copy';

/** After a reload, the lock of the page before it may take a moment to go. */
const WAIT_MS = { open: 2000, take: 6000, unsaved: 500 };

async function takeLock(tab: Tab, id: string, mode: keyof typeof WAIT_MS): Promise<Release> {
  if (mode === 'take') askForHandover(tab, id);
  const release = await lockDocument(id, WAIT_MS[mode]);
  if (release) return release;
  throw new Problem('This document is open in another tab.', { code: 'open-elsewhere' });
}

/** Opens a kept document and resolves to its id, which is new for a copy. A failure changes nothing that is stored. */
export async function reopen(
  tab: Tab,
  id: string,
  mode: ReopenMode,
  options: TaskOptions,
  claim: AbortSignal,
): Promise<string> {
  const release = mode === 'copy' ? undefined : await takeLock(tab, id, mode);
  try {
    const kept = await readKept(id);
    if (mode === 'unsaved' && !(await hasUnsavedWork(kept.record))) {
      throw new Problem('That document has no unsaved changes.', { code: 'saved' });
    }
    checkKept(kept);
    const prepare = async (document: RdfDocument): Promise<KeptHistory> => {
      const history = release ? restoreHistory(document, kept, release, options) : copyHistory(document, kept, options);
      if (!release) document.name = document.name.replace(/(\.\w+(\.gz)?)?$/i, ' (copy)$&');
      return history;
    };
    claim.throwIfAborted();
    const { document } = await openInTab(tab, inputOf(kept.source, kept.record.name), {
      ...options,
      id: release && id,
      prepare,
    });
    return document.id;
  } catch (error) {
    release?.();
    throw error;
  }
}

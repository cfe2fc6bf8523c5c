import { deleteDocument, listDocuments } from '../../storage/kept-documents.ts';
import { lockedDocuments } from '../../storage/locks.ts';
import type { DocumentRecord } from '../../storage/stored-format.ts';
import { storedLinks } from '../../storage/stored-link.ts';
import { Problem } from '../../task/problem.ts';
import type { Progress } from '../../task/slicer.ts';
import { claimOpening } from '../open.ts';
import { workspace } from '../workspace.ts';
import { retryKeeping, watchStorage } from './keeping.ts';
import type { ReopenMode } from './reopen.ts';

export interface RecentDocument extends DocumentRecord {
  readonly isOpenElsewhere: boolean;
}

const DELETE_WAIT_MS = 1500;

export const storageApi = {
  watch: watchStorage,
  retry: retryKeeping,
  link: storedLinks.get,
  setLink: storedLinks.set,

  async list(): Promise<RecentDocument[]> {
    const [records, locked] = await Promise.all([listDocuments(), lockedDocuments()]);
    return records.map((record) => ({
      ...record,
      isOpenElsewhere: locked.has(record.id) && record.id !== workspace.document?.id,
    }));
  },

  async reopen(
    id: string,
    mode: ReopenMode,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ): Promise<string> {
    // A file that the user opens while storage is being read wins.
    const claim = claimOpening();
    return (await import('./reopen.ts')).reopen(id, mode, { signal, onProgress }, claim);
  },

  /** The most recent document with unsaved changes to the launcher's file at this path. */
  async unsavedAt(path: string): Promise<{ id: string; version: string } | undefined> {
    // Without storage nothing was kept, and the document's own warning gives the cause.
    for (const { id, unsavedChanges } of await listDocuments().catch(() => [])) {
      const link = unsavedChanges > 0 ? await storedLinks.get(id) : undefined;
      if (link?.kind === 'launcher' && link.path === path) return { id, version: link.version };
    }
    return undefined;
  },

  /** Closes the document first, if this tab has it open. */
  async delete(id: string): Promise<void> {
    if (workspace.document?.id === id) await workspace.setDocument(undefined);
    if (!(await deleteDocument(id, DELETE_WAIT_MS))) {
      throw new Problem('That document is open in another tab.', { hint: 'Close it there, then delete it.' });
    }
    await retryKeeping();
  },

  /** What is stored of a document that cannot be restored. */
  async salvage(id: string): Promise<{ name: string; file: Blob | undefined; journal: Blob }> {
    const { readKept, journalAsJson } = await import('../../storage/restore.ts');
    const kept = await readKept(id);
    return { name: kept.record.name, file: kept.source?.bytes, journal: await journalAsJson(kept) };
  },
};

import { deleteDocument, hasSourceDraft, hasUnsavedWork, listDocuments } from '../../storage/kept-documents.ts';
import { lockedDocuments } from '../../storage/locks.ts';
import type { DocumentRecord } from '../../storage/stored-format.ts';
import { storedLinks } from '../../storage/stored-link.ts';
import { Problem } from '../../task/problem.ts';
import type { Progress } from '../../task/slicer.ts';
import type { Caller } from '../tab.ts';
import { retryKeeping } from './keeping.ts';
import type { ReopenMode } from './reopen.ts';

export interface RecentDocument extends DocumentRecord {
  readonly isOpenElsewhere: boolean;
  readonly hasSourceDraft: boolean;
}

const DELETE_WAIT_MS = 1500;

export async function list({ tab }: Caller): Promise<RecentDocument[]> {
  const [records, locked] = await Promise.all([listDocuments(), lockedDocuments()]);
  return Promise.all(
    records.map(async (record) => ({
      ...record,
      isOpenElsewhere: locked.has(record.id) && record.id !== tab.workspace?.document.id,
      hasSourceDraft: await hasSourceDraft(record.id),
    })),
  );
}

export async function reopen(
  { tab }: Caller,
  id: string,
  mode: ReopenMode,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<string> {
  // A file that the user opens while storage is being read wins.
  const claim = tab.claimOpening();
  return (await import('./reopen.ts')).reopen(tab, id, mode, { signal, onProgress }, claim);
}

/** The id of the most recent document with unsaved work on the launcher's file at this path. */
export async function unsavedAt(path: string): Promise<string | undefined> {
  // Without storage nothing was kept, and the document's own warning gives the cause.
  for (const record of await listDocuments().catch(() => [])) {
    const { id } = record;
    const link = (await hasUnsavedWork(record)) ? await storedLinks.get(id) : undefined;
    if (link?.kind === 'launcher' && link.path === path) return id;
  }
  return undefined;
}

/** Closes the document first, if this tab has it open. */
export async function deleteKept(caller: Caller, id: string): Promise<void> {
  const { tab } = caller;
  if (tab.workspace?.document.id === id) await tab.setDocument(undefined);
  if (!(await deleteDocument(id, DELETE_WAIT_MS))) {
    throw new Problem('That document is open in another tab.', { hint: 'Close it there, then delete it.' });
  }
  await retryKeeping(caller);
}

/** What is stored of a document that cannot be restored. */
export async function salvage(id: string): Promise<{ name: string; file: Blob | undefined; journal: Blob }> {
  const { readKept, journalAsJson } = await import('../../storage/restore.ts');
  const kept = await readKept(id);
  return { name: kept.record.name, file: kept.source?.bytes, journal: await journalAsJson(kept) };
}

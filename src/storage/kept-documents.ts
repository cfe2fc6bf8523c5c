import { database } from './database.ts';
import { lockDocument } from './locks.ts';
import { type DocumentRecord, keysOf } from './stored-format.ts';

/** Attachments that only say where a document came from. Any other, such as unapplied source text, is the user's work. */
const PROVENANCE = ['file', 'origin'];

/** Every record, and the ones among them that hold nothing but what was opened. */
async function survey(): Promise<{ records: DocumentRecord[]; untouched: DocumentRecord[] }> {
  const db = await database();
  const [records, keys] = await Promise.all([db.getAll('documents'), db.getAllKeys('attachments')]);
  const withWork = new Set((keys as string[][]).filter(([, name]) => !PROVENANCE.includes(name)).map(([id]) => id));
  const isUntouched = ({ id, journalLength, unsavedChanges }: DocumentRecord): boolean =>
    journalLength === 0 && unsavedChanges === 0 && !withWork.has(id);
  return { records, untouched: records.filter(isUntouched) };
}

/** Whether text that was typed in the source view, and not applied, is kept with the document. */
export async function hasSourceDraft(id: string): Promise<boolean> {
  return (await (await database()).count('attachments', [id, 'source-draft'])) > 0;
}

/** Whether the document holds anything that its file does not. */
export async function hasUnsavedWork({ id, unsavedChanges }: DocumentRecord): Promise<boolean> {
  return unsavedChanges > 0 || hasSourceDraft(id);
}

/** The most recently used first. A new document that nobody has typed in is left out. */
export async function listDocuments(): Promise<DocumentRecord[]> {
  const { records, untouched } = await survey();
  const blank = new Set(untouched.filter(({ sourceBytes }) => sourceBytes === 0));
  return records.filter((record) => !blank.has(record)).sort((a, b) => b.updatedAt - a.updatedAt);
}

/** Resolves to false, and deletes nothing, when a tab has the document open or it fails the condition. */
export async function deleteDocument(
  id: string,
  waitMs: number = 0,
  condition: (record: DocumentRecord) => boolean = () => true,
): Promise<boolean> {
  const release = await lockDocument(id, waitMs);
  if (!release) return false;
  try {
    const transaction = (await database()).transaction(['documents', 'sources', 'journal', 'attachments'], 'readwrite');
    const record: DocumentRecord | undefined = await transaction.objectStore('documents').get(id);
    if (record && !condition(record)) return false;
    await Promise.all([
      transaction.objectStore('documents').delete(id),
      transaction.objectStore('sources').delete(id),
      transaction.objectStore('journal').delete(keysOf(id)),
      transaction.objectStore('attachments').delete(keysOf(id)),
      transaction.done,
    ]);
    return true;
  } finally {
    release();
  }
}

/** Deletes what holds no work: blank documents, and earlier openings of the same file that were never edited. */
export async function deleteSuperseded(latest: DocumentRecord): Promise<void> {
  const isSameFile = ({ name, fingerprint, sourceBytes }: DocumentRecord): boolean =>
    name === latest.name && fingerprint === latest.fingerprint && sourceBytes === latest.sourceBytes;
  for (const record of (await survey()).untouched) {
    if (record.id !== latest.id && (record.sourceBytes === 0 || isSameFile(record))) {
      await deleteDocument(record.id, 0, ({ updatedAt }) => updatedAt === record.updatedAt);
    }
  }
}

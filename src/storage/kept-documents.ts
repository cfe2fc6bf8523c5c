import { database } from './database.ts';
import { lockDocument } from './locks.ts';
import { type DocumentRecord, keysOf } from './stored-format.ts';

const isUntouched = (record: DocumentRecord): boolean => record.journalLength === 0;
const isBlank = (record: DocumentRecord): boolean => isUntouched(record) && record.sourceBytes === 0;

async function allRecords(): Promise<DocumentRecord[]> {
  return (await database()).getAll('documents');
}

/** The most recently used first. A new document that nobody has typed in is left out. */
export async function listDocuments(): Promise<DocumentRecord[]> {
  return (await allRecords()).filter((record) => !isBlank(record)).sort((a, b) => b.updatedAt - a.updatedAt);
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
  for (const record of await allRecords()) {
    if (record.id !== latest.id && (isBlank(record) || isSameFile(record))) {
      await deleteDocument(record.id, 0, isUntouched);
    }
  }
}

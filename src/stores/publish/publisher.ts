import { setting } from '../../storage/setting.ts';
import { type StoredLink, storedLinks } from '../../storage/stored-link.ts';
import { z } from '../../text/schema.ts';

/** A launcher's path, or a file handle. */
type DiskFile = string | FileSystemFileHandle;

const diskFile = z.custom<DiskFile>((file) => typeof file === 'string' || file instanceof FileSystemFileHandle);
const publishers = setting('publishers', z.array(z.object({ id: z.string(), file: diskFile })), []);

const fileOf = (link: StoredLink): DiskFile => (link.kind === 'launcher' ? link.path : link.handle);
const isSame = async (a: DiskFile, b: DiskFile): Promise<boolean> =>
  typeof a === 'string' || typeof b === 'string' ? a === b : a.isSameEntry(b);

/**
 * What a document is known by in an index. Each opening of a file is a new document to the browser, so a file on disk
 * keeps the id under which it was first published. A name proves nothing: many files are called data.ttl.
 */
export async function publisherOf(documentId: string): Promise<string> {
  const link = await storedLinks.get(documentId);
  if (!link) return documentId;
  const file = fileOf(link);
  for (const known of await publishers.get()) if (await isSame(known.file, file)) return known.id;
  // A document that was saved as another file takes its id along, so that two files never share one.
  await publishers.update((all) => [...all.filter(({ id }) => id !== documentId), { id: documentId, file }]);
  return documentId;
}

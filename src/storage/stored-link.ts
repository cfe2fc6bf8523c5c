import { attachment } from './attachment.ts';

/** The file on disk that a document saves to, and that file's state when it was last read or written. */
export type StoredLink = (
  | { readonly kind: 'handle'; readonly handle: FileSystemFileHandle; readonly lastModified: number }
  | { readonly kind: 'launcher'; readonly path: string; readonly version: string }
) & {
  /** The last save went to another file or to a store, so this file never had all that counts as saved. */
  readonly isBehind?: boolean;
};

/** Checked without zod, which would otherwise be loaded for every file that is opened. */
function parse(stored: unknown): StoredLink {
  const link = stored as StoredLink;
  if (link.kind === 'handle' ? link.handle instanceof FileSystemFileHandle : typeof link.path === 'string') return link;
  throw new Error('The stored link to the document’s file is damaged.');
}

export const storedLinks = attachment('file', { parse });

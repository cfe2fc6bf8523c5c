import type { StoredLink } from '../../storage/stored-link.ts';
import { Problem } from '../../task/problem.ts';
import { worker } from '../../worker/client.ts';

/** A file on disk that Save can write back to. */
export interface FileLink {
  /** What it takes to make this link again after a reload. */
  stored(): StoredLink;
  /** Whether the file differs from when it was opened or last written. It may prompt, so call it from a click. */
  hasChanged(): Promise<boolean>;
  write(content: Blob): Promise<void>;
}

const links = new Map<string, FileLink>();

async function store(id: string, link: FileLink): Promise<void> {
  try {
    await worker.storage.setLink(id, link.stored());
  } catch (error) {
    // A handle that cannot be cloned, such as a polyfill's, still serves until the tab closes.
    if (!(error instanceof Error && error.name === 'DataCloneError')) throw error;
  }
}

/** By document id. A link is kept with its document, and again after each write. */
export const fileLinks = {
  get: (id: string): FileLink | undefined => links.get(id),
  /** For a link that was made from what is stored. */
  restore(id: string, link: FileLink): void {
    const write = async (content: Blob): Promise<void> => {
      await link.write(content);
      await store(id, link);
    };
    links.set(id, { ...link, write });
  },
  set(id: string, link: FileLink): void {
    fileLinks.restore(id, link);
    void store(id, link);
  },
};

interface PermissionMethods {
  requestPermission?(options: { mode: 'readwrite' }): Promise<PermissionState>;
}

/** `file` is what the handle held when it was read. */
export function linkToHandle(
  handle: FileSystemFileHandle & PermissionMethods,
  file: { lastModified: number },
): FileLink {
  let { lastModified } = file;
  return {
    stored: () => ({ kind: 'handle', handle, lastModified }),
    async hasChanged() {
      // After a reload even reading needs the user's leave again.
      if ((await handle.requestPermission?.({ mode: 'readwrite' })) === 'denied') {
        throw new Problem(`The browser did not allow writing to ${handle.name}.`, {
          hint: 'Save again and allow it, or download the file.',
        });
      }
      return (await handle.getFile()).lastModified !== lastModified;
    },
    async write(content) {
      await content.stream().pipeTo(await handle.createWritable());
      ({ lastModified } = await handle.getFile());
    },
  };
}

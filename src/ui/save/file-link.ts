import { create } from 'zustand';
import type { StoredLink } from '../../storage/stored-link.ts';
import { Problem } from '../../task/problem.ts';
import { takingTurns } from '../../task/turns.ts';
import { worker } from '../../worker/client.ts';
import { forgetDiskWarning } from './disk-warning.ts';

export interface DiskState {
  /** Since the file was last read or written. `locked` means that the browser wants the user's leave to look. */
  readonly kind: 'same' | 'changed' | 'deleted' | 'locked';
  /** Tells one change from the next. */
  readonly version?: string;
}

export interface DiskContent {
  readonly bytes: Blob;
  /** Records that the document has taken in these bytes, so that they no longer count as a change. */
  accept(): void | Promise<void>;
}

/** A file on disk that Save can write back to. */
export interface FileLink {
  /** What it takes to make this link again after a reload. */
  stored(): StoredLink;
  /** With `mayPrompt`, call it from a click. */
  state(mayPrompt: boolean): Promise<DiskState>;
  read(signal: AbortSignal): Promise<DiskContent>;
  write(content: Blob): Promise<void>;
}

/** By document id. */
export const useFileLinks = create<Readonly<Record<string, FileLink | undefined>>>(() => ({}));

/** Saves and looks at the disk take turns, so that none takes another's write for somebody else's. */
export const inDiskTurn = takingTurns();

async function store(id: string): Promise<void> {
  try {
    await worker.storage.setLink(id, fileLinks.get(id)?.stored());
  } catch (error) {
    // A handle that cannot be cloned, such as a polyfill's, still serves until the tab closes.
    if (!(error instanceof Error && error.name === 'DataCloneError')) throw error;
  }
}

const behind = new Set<string>();

/** A link is kept with its document, and again whenever the two have been brought into step. */
export const fileLinks = {
  get: (id: string): FileLink | undefined => useFileLinks.getState()[id],
  /** For a link that was made from what is stored. */
  restore(id: string, link: FileLink, isBehind?: boolean): void {
    if (isBehind) behind.add(id);
    else behind.delete(id);
    const inStep = (): Promise<void> => {
      behind.delete(id);
      forgetDiskWarning();
      return store(id);
    };
    const keeping: FileLink = {
      state: link.state,
      stored: () => ({ ...link.stored(), ...(behind.has(id) && { isBehind: true }) }),
      async read(signal) {
        const content = await link.read(signal);
        const accept = async (): Promise<void> => {
          await content.accept();
          await inStep();
        };
        return { ...content, accept };
      },
      async write(content) {
        await link.write(content);
        await inStep();
      },
    };
    useFileLinks.setState({ [id]: keeping });
  },
  set(id: string, link: FileLink): void {
    fileLinks.restore(id, link);
    void store(id);
  },
  /** The document has been saved elsewhere: to a file of another format, or to a store. */
  async markBehind(id: string): Promise<void> {
    behind.add(id);
    if (fileLinks.get(id)) await store(id);
  },
  remove(id: string): Promise<void> {
    useFileLinks.setState({ [id]: undefined });
    return store(id);
  },
};

interface PermissionMethods {
  queryPermission?(options: { mode: 'read' }): Promise<PermissionState>;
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
    async state(mayPrompt) {
      // After a reload even reading needs the user's leave again.
      if (!mayPrompt && ((await handle.queryPermission?.({ mode: 'read' })) ?? 'granted') !== 'granted')
        return { kind: 'locked' };
      if (mayPrompt && (await handle.requestPermission?.({ mode: 'readwrite' })) === 'denied') {
        throw new Problem(`The browser did not allow writing to ${handle.name}.`, {
          hint: 'Save again and allow it, or download the file.',
        });
      }
      const now = await handle
        .getFile()
        .catch((error) => (error.name === 'NotFoundError' ? undefined : Promise.reject(error)));
      if (!now) return { kind: 'deleted' };
      return { kind: now.lastModified === lastModified ? 'same' : 'changed', version: `${now.lastModified}` };
    },
    async read() {
      const now = await handle.getFile();
      const accept = (): void => {
        ({ lastModified } = now);
      };
      // A `File` can no longer be read once it has changed again.
      return { bytes: new Blob([await now.arrayBuffer()]), accept };
    },
    async write(content) {
      await content.stream().pipeTo(await handle.createWritable());
      ({ lastModified } = await handle.getFile());
    },
  };
}

/** A file on disk that Save can write back to. */
export interface FileLink {
  /** The browser's handle, where the link came from one; it can be stored with the document. */
  readonly handle?: FileSystemFileHandle;
  /** Whether the file differs from when it was opened or last written. */
  hasChanged(): Promise<boolean>;
  write(content: Blob): Promise<void>;
}

/** By document id. */
export const fileLinks = new Map<string, FileLink>();

/** `file` is what the handle held when it was read. */
export function linkToHandle(handle: FileSystemFileHandle, file: { lastModified: number }): FileLink {
  let { lastModified } = file;
  return {
    handle,
    hasChanged: async () => (await handle.getFile()).lastModified !== lastModified,
    async write(content) {
      await content.stream().pipeTo(await handle.createWritable());
      ({ lastModified } = await handle.getFile());
    },
  };
}

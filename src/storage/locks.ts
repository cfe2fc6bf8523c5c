export type Release = () => void;

const PREFIX = 'quadrille.document.';

/** Absent on a plain-http host. The check that comes with each journal write then keeps tabs apart by itself. */
const lockManager = (): LockManager | undefined => globalThis.navigator?.locks;

/** Takes the sole right to write a kept document. Resolves to undefined if another tab still has it after `waitMs`. */
export function lockDocument(id: string, waitMs: number = 0): Promise<Release | undefined> {
  const locks = lockManager();
  if (!locks) return Promise.resolve(() => {});
  const signal = waitMs > 0 ? AbortSignal.timeout(waitMs) : undefined;
  return new Promise((resolve, reject) => {
    locks
      .request(PREFIX + id, signal ? { signal } : { ifAvailable: true }, (lock) =>
        lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
      )
      .catch((error) => (signal?.aborted ? resolve(undefined) : reject(error)));
  });
}

/** The ids of the documents that are open in any tab, this one included. */
export async function lockedDocuments(): Promise<Set<string>> {
  const names = ((await lockManager()?.query())?.held ?? []).map(({ name = '' }) => name);
  return new Set(names.filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length)));
}

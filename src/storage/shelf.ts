import { database } from './database.ts';
import { describeStorageFailure } from './failure.ts';

/** Values by key, in one object store. What the browser will not store is held in memory until the tab closes. */
export interface Shelf<Key extends string | string[] = string> {
  get(key: Key): Promise<unknown>;
  keys(): Promise<Key[]>;
  put(key: Key, value: unknown): Promise<void>;
  delete(key: Key): Promise<void>;
  /** Reads and writes in one transaction, so that two tabs do not lose each other's updates. */
  update<T>(key: Key, change: (stored: unknown) => T): Promise<T>;
}

let failureListener: ((reason: string) => void) | undefined;

/** Hears of each failure that a shelf has hidden from its caller. */
export function onShelfFailure(listener: (reason: string) => void): void {
  failureListener = listener;
}

async function attempt<T>(action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    failureListener?.(describeStorageFailure(error));
    return undefined;
  }
}

/** By store, then by key as JSON. An undefined value is a deletion. */
const unstoredValues = new Map<string, Map<string, unknown>>();

export function shelf<Key extends string | string[] = string>(store: string): Shelf<Key> {
  const unstored = unstoredValues.get(store) ?? new Map<string, unknown>();
  unstoredValues.set(store, unstored);

  async function get(key: Key): Promise<unknown> {
    const name = JSON.stringify(key);
    const stored = unstored.has(name) ? undefined : await attempt(async () => (await database()).get(store, key));
    return unstored.has(name) ? unstored.get(name) : stored;
  }

  async function put(key: Key, value: unknown): Promise<void> {
    const name = JSON.stringify(key);
    unstored.set(name, value);
    await attempt(async () => {
      const db = await database();
      await (value === undefined ? db.delete(store, key) : db.put(store, value, key));
      if (unstored.get(name) === value) unstored.delete(name);
    });
  }

  async function keys(): Promise<Key[]> {
    const stored = (await attempt(async () => (await database()).getAllKeys(store))) ?? [];
    return [...new Set([...stored.map((key) => JSON.stringify(key)), ...unstored.keys()])]
      .filter((name) => !unstored.has(name) || unstored.get(name) !== undefined)
      .map((name) => JSON.parse(name));
  }

  async function update<T>(key: Key, change: (stored: unknown) => T): Promise<T> {
    const name = JSON.stringify(key);
    const read = await attempt(async () => {
      const transaction = (await database()).transaction(store, 'readwrite');
      return { transaction, stored: await transaction.store.get(key) };
    });
    // Outside `attempt`, because a fault in `change` belongs to the caller.
    const value = change(unstored.has(name) ? unstored.get(name) : read?.stored);
    unstored.set(name, value);
    if (read) {
      await attempt(async () => {
        await Promise.all([read.transaction.store.put(value, key), read.transaction.done]);
        if (unstored.get(name) === value) unstored.delete(name);
      });
    }
    return value;
  }

  return { get, keys, put, update, delete: (key) => put(key, undefined) };
}

import { type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';

/** docs/internals/stored-format.md describes every store. A change to them needs a new version, an upgrade and a new fixture. */
const DATABASE_NAME = 'quadrille';
const DATABASE_VERSION = 1;

/** All take out-of-line keys. */
const STORES = ['documents', 'sources', 'journal', 'attachments', 'library', 'settings', 'queries', 'profiles'];

let opened: Promise<IDBPDatabase> | undefined;

async function connect(): Promise<IDBPDatabase> {
  const forget = (): void => {
    opened = undefined;
  };
  const connection = await openDB(DATABASE_NAME, DATABASE_VERSION, {
    upgrade(db) {
      for (const store of STORES) db.createObjectStore(store);
    },
    // A newer Quadrille in another tab is waiting to upgrade.
    blocking() {
      connection.close();
      forget();
    },
    terminated: forget,
  });
  return connection;
}

/** Rejects when the browser allows no storage. The next call tries again. */
export function database(): Promise<IDBPDatabase> {
  opened ??= connect().catch((error) => {
    opened = undefined;
    throw error;
  });
  return opened;
}

export type Put = readonly [store: string, value: unknown, key: IDBValidKey];

/** Stores all of them or none, and resolves once the transaction is on disk. */
export async function putAll(
  transaction: IDBPTransaction<unknown, string[], 'readwrite'>,
  puts: readonly Put[],
): Promise<void> {
  const requests: Promise<unknown>[] = [transaction.done];
  try {
    for (const [store, value, key] of puts) requests.push(transaction.objectStore(store).put(value, key));
  } catch (error) {
    // A `put` that throws leaves the transaction alive, and the ones before it would be committed.
    transaction.abort();
    await Promise.allSettled(requests);
    throw error;
  }
  await Promise.all(requests).catch((error) => {
    throw transaction.error ?? error;
  });
}

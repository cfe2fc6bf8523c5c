import { type IDBPDatabase, openDB } from 'idb';

/** docs/storage.md describes every store. A change to them needs a new version, an upgrade and a new fixture. */
export const DATABASE_NAME = 'quadrille';
export const DATABASE_VERSION = 1;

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

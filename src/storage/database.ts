import { type IDBPDatabase, openDB } from 'idb';

let opened: Promise<IDBPDatabase> | undefined;

/** `library` and `settings` take out-of-line string keys. */
export function database(): Promise<IDBPDatabase> {
  opened ??= openDB('quadrille', 1, {
    upgrade(db) {
      db.createObjectStore('library');
      db.createObjectStore('settings');
    },
  });
  return opened;
}

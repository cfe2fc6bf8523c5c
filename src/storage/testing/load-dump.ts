import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { openDB } from 'idb';

function revive(_key, value) {
  if (value?.$blob !== undefined) return new Blob([Buffer.from(value.$blob, 'base64')]);
  return value?.$uint32 ? Uint32Array.from(value.$uint32) : value;
}

/** Makes the database as an earlier release left it, using none of today's code. A dump lists [key, value] by store. */
export async function loadDump(name) {
  const { version, stores } = JSON.parse(readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8'), revive);
  const db = await openDB('quadrille', version, {
    upgrade(created) {
      for (const [store, pairs] of Object.entries(stores)) {
        const objects = created.createObjectStore(store);
        for (const [key, value] of pairs) objects.put(value, key);
      }
    },
  });
  db.close();
}

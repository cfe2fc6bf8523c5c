import 'fake-indexeddb/auto';
import { loadDocument } from '../../document/load.ts';
import { inputOf } from '../../formats/source.ts';
import { database } from '../database.ts';
import { Keeper } from '../keeper.ts';
import { checkKept, readKept } from '../restore.ts';

export async function clearStorage() {
  const db = await database();
  for (const store of db.objectStoreNames) await db.clear(store);
}

export async function keep(document, baseline) {
  const states = [];
  const keeper = new Keeper(document, (state) => states.push(state), baseline);
  await keeper.whenKept();
  return { keeper, states };
}

/** What is stored under the id, and a document freshly read from its source. */
export async function readAgain(id, newId = id) {
  const kept = await readKept(id);
  checkKept(kept);
  const { document } = await loadDocument(inputOf(kept.source, kept.record.name), { id: newId });
  return { kept, document };
}

import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeEach, expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { quadKeys } from '../../rdf/terms.ts';
import { revertAll } from '../../save/changes/unsaved.ts';
import { planApply } from '../../save/new-text/apply-text.ts';
import { currentText, savedFile } from '../../save/save.ts';
import { apply, change } from '../../save/testing/edit.ts';
import { copyHistory, journalAsJson, readKept, restoreHistory } from '../../storage/restore.ts';
import { clearStorage, keep, readAgain } from '../../storage/testing/browser-storage.ts';

const LINES = Array.from({ length: 1000 }, (_, number) => `<x:s${number}> <x:p> [ <x:v> ${number} ] .\n`);
const TEXT = LINES.join('');

beforeEach(clearStorage);

async function type(document, edit, original?) {
  original ??= await currentText(document);
  document.commit((await planApply(document, { original, text: edit(original) })).change);
}

async function restored(id) {
  const { document, kept } = await readAgain(id);
  return { document, history: await restoreHistory(document, kept, () => {}) };
}

async function everyState(document) {
  const states = [];
  do
    states.push([
      await currentText(document),
      document.unsavedChanges,
      JSON.stringify(Array.from(document.graph.quads(), quadKeys)),
    ]);
  while (document.undo());
  return states;
}

test.each([
  ['a line on top', (text) => `<x:a> <x:p> 1 .\n${text}`, 1],
  ['a blank node on top', (text) => `<x:a> <x:p> [ <x:v> -1 ] .\n${text}`, 2],
  ['a moved block', () => [...LINES.slice(600), ...LINES.slice(0, 600)].join(''), 0],
])('%s is journalled in under a kilobyte', async (_, edit, added) => {
  const document = await openText(TEXT);
  const { keeper } = await keep(document);
  await type(document, edit);
  await keeper.close();
  const [entry] = (await readKept(document.id)).entries;
  expect([entry.removed.length, entry.added.length, entry.source]).toEqual([0, added, undefined]);
  expect(JSON.stringify(entry).length).toBeLessThan(1000);
});

test.each([
  ['a.ttl', (text) => text],
  ['a.ttl.gz', gzipSync],
])('every step of %s comes back, in a copy too, and its journal goes on', async (name, packed) => {
  const document = await openText(packed(`# Note\n${LINES.slice(0, 5).join('')}`), name);
  const { keeper } = await keep(document);
  await type(document, (text) => `<x:a> <x:p> [ <x:v> "é" ] .\n${text}`);
  const original = await currentText(document);
  apply(document, change('_:b2 <x:v> 1', '_:b2 <x:v> 11'));
  await type(document, (text) => text.replace(LINES[0], '') + LINES[0], original);
  document.markSaved();
  await type(document, (text) => `${text}# Undone\n`);
  document.undo();
  await type(document, (text) => text.replace('# Note\n', ''));
  document.commit(revertAll(document));
  await keeper.close();

  const second = await restored(document.id);
  const resumed = await keep(second.document, second.history);
  for (const each of [document, second.document]) await type(each, (text) => `# Last\n${text}`);
  await resumed.keeper.close();
  const copy = await readAgain(document.id, 'copy');
  await (await keep(copy.document, await copyHistory(copy.document, copy.kept))).keeper.close();

  const last = await currentText(document);
  const expected = await everyState(document);
  for (const id of [document.id, 'copy']) {
    const { document: again } = await restored(id);
    const bytes = Buffer.from(await (await savedFile(again)).bytes.arrayBuffer());
    expect(String(name.endsWith('gz') ? gunzipSync(bytes) : bytes)).toBe(last);
    expect(await everyState(again)).toEqual(expected);
  }
});

test('the rescued journal has each text whole, and a splice that does not fit is called damage', async () => {
  const document = await openText(TEXT);
  const { keeper } = await keep(document);
  await type(document, (text) => `# Note\n${text}`);
  await keeper.close();
  const { document: fresh, kept } = await readAgain(document.id);
  const { journal } = JSON.parse(await (await journalAsJson(kept)).text());
  expect(atob(journal[0].source.bytes)).toBe(`# Note\n${TEXT}`);
  const cut = { ...kept, source: { ...kept.source, bytes: kept.source.bytes.slice(0, 100) } };
  await expect(restoreHistory(fresh, cut, () => {})).rejects.toThrow('damaged');
});

import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openText } from '../document/testing/open-text.ts';
import { quadFromKeys, quadKeys } from '../rdf/terms.ts';
import { database } from './database.ts';
import { Keeper } from './keeper.ts';
import { listDocuments } from './kept-documents.ts';
import { copyHistory, journalAsJson, readKept, restoreHistory } from './restore.ts';
import { clearStorage, keep, readAgain } from './testing/browser-storage.ts';

const TEXT = '@prefix x: <x:> .\nx:a x:p 1, [ x:q "two"@en-GB ] .\nx:b x:p (3 4) .\n';
const add = (object) => ({ label: 'Add', removed: [], added: [quadFromKeys(['x:a', 'x:p', object, ''])] });

const picture = async (document) => ({
  rows: Array.from(document.graph.rows.inOrder(), (row) => [row, quadKeys(document.graph.quad(row))]),
  prefixes: document.prefixes,
  text: await document.source.bytes.text(),
  unsaved: document.unsavedChanges,
  steps: [document.undoLabel, document.redoLabel],
});

async function restored(id) {
  const { kept, document } = await readAgain(id);
  const baseline = await restoreHistory(document, kept, () => {});
  return { document, baseline };
}

function failPuts(store, name) {
  const { put } = IDBObjectStore.prototype;
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...args) {
    if (this.name === store) throw new DOMException('no', name);
    return put.apply(this, args);
  });
}

beforeEach(clearStorage);
afterEach(() => vi.restoreAllMocks());

test('any run of edits comes back with the same rows and the same undo history', async () => {
  const object = fc.constantFrom(
    'x:c',
    '_:b',
    '"é"@en-US',
    '"ש"@he--rtl',
    '"01"^^x:t',
    '""',
    '["x:s","x:p","\\"a\\"@en-GB"]',
  );
  const step = fc.tuple(
    fc.constantFrom('add', 'edit', 'remove', 'prefix', 'text', 'undo', 'redo', 'markSaved'),
    fc.nat(),
    object,
  );
  const other = await openText('<x:new> <x:p> 5 .');
  const property = fc.asyncProperty(fc.array(step, { maxLength: 20 }), async (steps) => {
    const document = await openText(TEXT);
    const { keeper } = await keep(document);
    for (const [index, [kind, pick, key]] of steps.entries()) {
      const rows = document.graph.rows.inOrder();
      const row = rows[pick % rows.length];
      const removed = row === undefined ? [] : [document.graph.quad(row)];
      const label = `${kind} ${index}`;
      if (kind === 'add') document.commit({ ...add(key), label });
      else if (kind === 'edit') document.commit({ ...add(key), label, removed, rows: [row ?? -1] });
      else if (kind === 'remove') document.commit({ label, removed, added: [] });
      else if (kind === 'prefix') document.commit({ label, removed: [], added: [], prefixes: { p: `x:${pick}` } });
      else if (kind === 'text') {
        document.commit({
          label,
          removed: [...document.graph.quads()],
          added: [...other.graph.quads()],
          origin: { source: { ...other.source } },
        });
      } else document[kind]();
    }
    await keeper.whenKept();
    const again = (await restored(document.id)).document;
    for (const travel of ['redo', 'undo']) {
      do {
        expect(await picture(again)).toEqual(await picture(document));
        again[travel]();
      } while (document[travel]());
    }
    await keeper.close();
  });
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

test('a restored document goes on with the same journal', async () => {
  const document = await openText(TEXT);
  const { keeper } = await keep(document);
  document.commit(add('x:first'));
  await keeper.close();
  const second = await restored(document.id);
  const next = await keep(second.document, second.baseline);
  second.document.commit(add('x:second'));
  await next.keeper.whenKept();
  expect(await picture((await restored(document.id)).document)).toEqual(await picture(second.document));
});

test('an edit writes one record and one entry, whatever the size of the document', async () => {
  const written = [];
  for (const size of [10, 5000]) {
    const document = await openText(Array.from({ length: size }, (_, n) => `<x:s${n}> <x:p> ${n} .`).join('\n'));
    const { keeper } = await keep(document);
    const put = vi.spyOn(IDBObjectStore.prototype, 'put');
    document.commit(add('x:new'));
    await keeper.whenKept();
    expect(put.mock.contexts.map((store) => store.name)).toEqual(['documents', 'journal']);
    written.push(JSON.stringify(put.mock.calls).length);
    put.mockRestore();
  }
  expect(written[1] - written[0]).toBeLessThan(12);
});

/** Keeps every write to the journal waiting, until the result is called. */
function holdJournal() {
  let isHeld = true;
  const holding = (async () => {
    const { store } = (await database()).transaction('journal', 'readwrite');
    while (isHeld) await store.count();
  })();
  return () => {
    isHeld = false;
    return holding;
  };
}

test('an edit waits for a large source to be stored, for longer than it would for a small write', async () => {
  const document = await openText(`<x:s> <x:p> 1 .${' '.repeat(5_000_000)}`);
  const release = holdJournal();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const keeper = new Keeper(document, () => {});
  document.commit(add('x:early'));
  const confirmed = vi.fn(() => keeper.state.kind);
  const waiting = keeper.whenKept().then(confirmed);
  await vi.advanceTimersByTimeAsync(5400);
  vi.useRealTimers();
  const wasConfirmed = confirmed.mock.calls.length > 0;
  await release();
  expect([wasConfirmed, await waiting]).toEqual([false, 'kept']);
  expect((await readKept(document.id)).entries).toMatchObject([{ added: [['x:a', 'x:p', 'x:early', '']] }]);
});

test('an edit is not confirmed while its write hangs, and in the end is shown as still being stored', async () => {
  const document = await openText(TEXT);
  const { keeper, states } = await keep(document);
  const release = holdJournal();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  document.commit(add('x:slow'));
  const confirmed = vi.fn(() => keeper.state.kind);
  const waiting = keeper.whenKept().then(confirmed);
  await vi.advanceTimersByTimeAsync(4000);
  expect(confirmed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1000);
  expect(await waiting).toBe('keeping');
  vi.useRealTimers();
  await Promise.all([release(), keeper.flush()]);
  expect(states.map(({ kind }) => kind)).toEqual(['kept', 'keeping', 'kept']);
});

test('edits made while storage is full are all stored once there is room', async () => {
  const document = await openText(TEXT);
  const { keeper, states } = await keep(document);
  const full = failPuts('journal', 'QuotaExceededError');
  for (const key of ['x:one', 'x:two']) {
    document.commit(add(key));
    await keeper.whenKept();
  }
  expect(states.at(-1)).toEqual({ kind: 'failed', reason: 'This browser’s storage is full.' });
  expect((await readKept(document.id)).record.journalLength).toBe(0);
  full.mockRestore();
  await keeper.flush();
  expect(states.at(-1)).toEqual({ kind: 'kept' });
  expect(await picture((await restored(document.id)).document)).toEqual(await picture(document));
});

test('without locks, the second of two writers is refused and the first one’s edit stays', async () => {
  const first = await openText(TEXT);
  const a = await keep(first);
  const second = await restored(first.id);
  const b = await keep(second.document, second.baseline);
  first.commit(add('x:first'));
  await a.keeper.whenKept();
  second.document.commit(add('x:second'));
  await b.keeper.whenKept();
  expect(b.keeper.state).toEqual({ kind: 'failed', reason: 'Another tab has changed the kept copy.' });
  expect(await picture((await restored(first.id)).document)).toEqual(await picture(first));
});

test('a document is no longer called kept after the site’s data is cleared', async () => {
  const document = await openText(TEXT);
  const { keeper } = await keep(document);
  await clearStorage();
  document.commit(add('x:late'));
  await keeper.whenKept();
  expect(keeper.state).toEqual({ kind: 'failed', reason: 'The kept copy has been deleted.' });
});

test('blank documents and unedited openings of one file do not pile up', async () => {
  const edited = await openText(TEXT);
  const { keeper } = await keep(edited);
  edited.commit(add('x:mine'));
  await keeper.close();
  for (const text of ['', '<x:other> <x:p> 1 .', '', TEXT, TEXT])
    await (await keep(await openText(text))).keeper.close();
  expect((await listDocuments()).map(({ size }) => size).sort()).toEqual([1, 8, 9]);
  expect(await (await database()).count('sources')).toBe(3);
});

test('a blank document with unapplied source text is listed and stays', async () => {
  const drafted = await openText('');
  await (await keep(drafted)).keeper.close();
  await (await database()).put('attachments', { text: '<x:s>' }, [drafted.id, 'source-draft']);
  await keep(await openText(''));
  expect((await listDocuments()).map(({ id }) => id)).toEqual([drafted.id]);
});

async function keptThenReadAs(text) {
  const document = await openText('<x:a> <x:p> <x:one>, <x:two> .');
  const { keeper } = await keep(document);
  document.commit(add('x:three'));
  document.commit({ label: 'Delete', removed: add('x:two').added, added: [] });
  document.undo();
  await keeper.close();
  await (await database()).put('sources', (await openText(text)).source, document.id);
  return document.id;
}

test.each([
  ['another term', '<x:a> <x:p> <x:uno>, <x:two> .'],
  ['another order', '<x:a> <x:p> <x:two>, <x:one> .'],
])('a source that now reads with %s is refused, and its journal stays', async (_, text) => {
  const id = await keptThenReadAs(text);
  await expect(restored(id)).rejects.toMatchObject({ details: { code: 'reads-differently' } });
  const { journal } = JSON.parse(await (await journalAsJson(await readKept(id))).text());
  expect(journal.map(({ kind }) => kind)).toEqual(['commit', 'commit', 'undo']);
});

test('a copy takes the edits that fit, and passes over the undo of one that does not', async () => {
  const { kept, document } = await readAgain(await keptThenReadAs('<x:a> <x:p> <x:one> .'), 'copy');
  await keep(document, await copyHistory(document, kept));
  const copy = (await restored('copy')).document;
  expect(Array.from(copy.graph.quads(), (quad) => quad.object.value)).toEqual(['x:one', 'x:three']);
});

test('a journal with a gap is called damaged', async () => {
  const id = await keptThenReadAs(TEXT);
  await (await database()).delete('journal', [id, 1]);
  await expect(readAgain(id)).rejects.toThrow('damaged (entries are missing)');
});

test('a document kept by a later version is refused', async () => {
  const id = await keptThenReadAs(TEXT);
  await (await database()).put('documents', { ...(await readKept(id)).record, version: 3 }, id);
  await expect(readAgain(id)).rejects.toThrow('A newer version of Quadrille');
});

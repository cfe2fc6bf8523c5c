import { beforeAll, expect, test } from 'vitest';
import { listEntries, readContent, triplesOf } from '../../fetch/library/entries.ts';
import { userPresets } from '../../fetch/presets/preset-catalog.ts';
import { listConnections } from '../../net/connection-store.ts';
import { networkSettings } from '../../net/network-settings.ts';
import { quadKeys } from '../../rdf/terms.ts';
import { currentText } from '../../save/save.ts';
import { keptQueries } from '../../sparql/kept-queries.ts';
import { listDocuments } from '../../storage/kept-documents.ts';
import { storedLinks } from '../../storage/stored-link.ts';
import { loadDump } from '../../storage/testing/load-dump.ts';
import { pendingChanges } from '../../stores/write-back/baseline.ts';
import { origins } from '../../stores/write-back/origin.ts';
import { drafts } from '../files/source-draft.ts';
import { loggedProfile, viewLog } from '../queries/query-log.ts';
import { newTab } from '../testing/open-workspace.ts';
import { reopen } from './reopen.ts';

// The fixture was dumped from a browser that had used the app. Users hold such data, so when one of these tests fails,
// the code must change and the fixture must not.

const ADDED = ['http://example.org/added', 'http://example.org/p', '"kept"@en-GB', ''];

beforeAll(() => loadDump('version-1.json'));

async function open(name) {
  const { id } = (await listDocuments()).find((record) => record.name === name);
  const tab = newTab();
  await reopen(tab, id, 'open', {}, new AbortController().signal);
  return tab.workspace.document;
}

test('a Turtle document has its edits, layout, history and file link', async () => {
  const document = await open('books.ttl');
  expect([document.graph.size, document.unsavedChanges]).toEqual([10, 1]);
  expect(await currentText(document)).toContain('ex:moby  ex:title "The Whale"@en-US ;\r\n');
  expect(document.redo().added[0].object.value).toBe('635');
  const steps = Array.from({ length: 5 }, () => document.undo()?.label);
  expect(steps).toEqual(['Add triple', 'Add triple', 'Edit object', 'Edit source', undefined]);
  expect(await currentText(document)).toBe(
    '# Books\r\n@prefix ex: <http://example.org/> .\r\n\r\nex:moby  ex:title "Moby"@en-US ;\r\n' +
      '\tex:by [ ex:name """Herman\r\nMelville""" ] ;\r\n\tex:parts ( 01 _:b1 ) .\r\n',
  );
  expect(await storedLinks.get(document.id)).toEqual({
    kind: 'launcher',
    path: '/books/books.ttl',
    version: '"0123abcd"',
  });
});

test.each([
  ['graphs.trig', 4],
  ['quads.nq.gz', 2],
  ['latin.rdf', 5],
  ['remote.jsonld', 7],
  ['plain.rj', 2],
  ['page.html', 6],
])('%s reads as it did, with no network, and has its edit', async (name, size) => {
  const quads = Array.from((await open(name)).graph.quads(), quadKeys);
  expect([quads.length, quads.at(-1)]).toEqual([size, ADDED]);
});

test('a file with a bad line keeps it, and its unapplied source text', async () => {
  const document = await open('lines.nt');
  expect(await currentText(document)).toContain('<x:b> <x:p> oops .\n');
  expect((await drafts.get(document.id)).text).toBe('<x:a> <x:p> "draft" .\n');
});

test('a document from a store knows its connection, and what has not been written back', async () => {
  const document = await open('shelf.ttl');
  const origin = await origins.get(document.id);
  const { added, removed } = await pendingChanges(document.graph, origin.baseline);
  expect([added.map(quadKeys), removed]).toEqual([[ADDED], []]);
  expect(await listConnections()).toMatchObject([
    { id: origin.connectionId, name: 'Catalogue', credentials: { type: 'basic', user: 'reader' } },
  ]);
});

test('the library has its file', async () => {
  const [entry] = await listEntries();
  const content = await readContent(entry.id);
  expect([entry.name, ...Array.from(triplesOf(content, content.triples), (quad) => quad.object.value)]).toEqual([
    'ships.ttl',
    'Pequod',
  ]);
});

test('the query log has its entries, profiles, notices and settings', async () => {
  const { entries, notices, settings } = await viewLog();
  expect(entries.map(({ kind, text }) => `${kind} ${text}`)).toEqual([
    'search moby',
    'search whale OR "white whale"',
    'sparql ASK { ?s ?p ?o }',
  ]);
  expect((await loggedProfile(entries[0].id)).engine).toBe('Quadrille search');
  expect(notices).toMatchObject([{ entryId: entries[1].id }, { entryId: entries[2].id }]);
  expect(settings.topSize).toBe(7);
});

test('presets, network settings and SPARQL queries are as they were left', async () => {
  expect(await userPresets()).toMatchObject({ presets: [{ preset: { label: 'Town' } }], problems: [] });
  expect(await networkSettings.get()).toMatchObject({ useProxy: true, timeLimitSeconds: 45 });
  expect(await keptQueries()).toMatchObject({ saved: [{ name: 'Titles' }], history: [{ text: 'ASK { ?s ?p ?o }' }] });
});

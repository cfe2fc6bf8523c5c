import { readFileSync } from 'node:fs';
import { Parser } from 'n3';
import { beforeAll, expect, test } from 'vitest';
import { quadKeys } from '../../rdf/terms.ts';
import { listDocuments } from '../../storage/kept-documents.ts';
import { loadDump } from '../../storage/testing/load-dump.ts';
import { newTab } from '../testing/open-workspace.ts';
import { reopen } from './reopen.ts';

// Both fixtures come from the build of 0b0c712 in a browser: its database, and its N-Quads export after each step of
// each document. The last step was undone. When a test here fails, the code must change and the fixtures must not.
const STATES = JSON.parse(
  readFileSync(new URL('../../storage/fixtures/version-1-edited.states.json', import.meta.url), 'utf8'),
);

beforeAll(() => loadDump('version-1-edited.json'));

async function open(name) {
  const { id } = (await listDocuments()).find((record) => record.name === name);
  const tab = newTab();
  await reopen(tab, id, 'open', {}, new AbortController().signal);
  return tab.workspace.document;
}

/** The rows after each step, from the file as it was read to the last step that can be redone. */
function everyState(document) {
  const rows = () => Array.from(document.graph.quads(), quadKeys);
  document.redo();
  const states = [rows()];
  while (document.undo()) states.unshift(rows());
  return states;
}

const foldCase = (keys) => keys.map((key) => key.replace(/"@[\w-]+$/, (tag) => tag.toLowerCase()));

test.each(Object.keys(STATES))('%s has the same rows and blank labels at every step of its history', async (name) => {
  const expected = STATES[name].map((text) =>
    new Parser({ format: 'N-Quads', blankNodePrefix: '' }).parse(text).map(quadKeys),
  );
  expect(everyState(await open(name)).map((rows) => rows.map(foldCase))).toEqual(expected);
});

test('a document whose base let a space into an IRI keeps that IRI and its edits', async () => {
  const states = everyState(await open('base.jsonld'));
  expect(states.map((rows) => rows.map(([, , object]) => object).join(' '))).toEqual([
    '"two" "three"',
    '"zwei" "three"',
    '"zwei" "drei"',
    '"zwei" "drei" "undone"',
  ]);
  expect(states[2][0][0]).toBe('file://e/my files/s');
});

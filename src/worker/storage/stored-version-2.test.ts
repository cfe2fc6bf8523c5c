import { readFileSync } from 'node:fs';
import { Parser } from 'n3';
import { expect, test } from 'vitest';
import { quadKeys } from '../../rdf/terms.ts';
import { currentText } from '../../save/save.ts';
import { listDocuments } from '../../storage/kept-documents.ts';
import { loadDump } from '../../storage/testing/load-dump.ts';
import { newTab } from '../testing/open-workspace.ts';
import { reopen } from './reopen.ts';

// From a browser: its database, and its source view and N-Quads export at each step. The steps are a typed blank node,
// a cell edit, a block moved in an older draft, a save, a deleted comment and Revert all. Neither file is ever edited.
const STATES = JSON.parse(
  readFileSync(new URL('../../storage/fixtures/version-2.states.json', import.meta.url), 'utf8'),
);

test('a document of version 2 has the same text, rows and blank labels at every step of its history', async () => {
  await loadDump('version-2.json');
  const tab = newTab();
  await reopen(tab, (await listDocuments())[0].id, 'open', {}, new AbortController().signal);
  const { document } = tab.workspace;
  expect(document.unsavedChanges).toBe(0);
  const states = [];
  do states.unshift([await currentText(document), Array.from(document.graph.quads(), quadKeys)]);
  while (document.undo());
  const rowsOf = (quads) => new Parser({ format: 'N-Quads', blankNodePrefix: '' }).parse(quads).map(quadKeys);
  expect(states).toEqual(STATES.map(({ text, quads }) => [text, rowsOf(quads)]));
});

import { expect, test } from 'vitest';
import { openWorkspace } from '../testing/open-workspace.ts';
import { findResources } from './find-resources.ts';

const TEXT = `@prefix : <http://example.org/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
:c1 skos:prefLabel "Toothed whales" ; skos:broader :c2 .
:c2 a skos:Concept ; skos:prefLabel "Whales"@en, "Wale"@de ; skos:exactMatch :elsewhere .
:c3 skos:prefLabel "Salt AND pepper: (seasoning)" .
[] skos:note "orphan" .`;

async function find(text) {
  return findResources(await openWorkspace(TEXT), text, 5, new AbortController().signal);
}

test.each([
  ['whales', ':c2'],
  ['Toothed wh', ':c1'],
  ['tothed wh', ':c1'],
  ['Salt AND pepper: (seas', ':c3'],
  [':c1', ':c1'],
  ['<http://example.org/elsewhere>', ':elsewhere'],
  ['"(', undefined],
  ['orphan', undefined],
])('typing %s finds %s first', async (text, name) => {
  const [first] = await find(text);
  expect(first && (first.term.short ?? first.term.key)).toBe(name);
});

test('says which other label matched', async () => {
  expect((await find('wale'))[0]).toMatchObject({
    heading: { text: 'Whales' },
    matched: { text: 'Wale' },
    type: 'Concept',
  });
});

import { expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { SKOS } from '../../rdf/namespaces.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory } from '../../rdf/terms.ts';
import { newResourceQuads } from '../changes/builders.ts';
import { statedInverse } from './inverses.ts';
import { labelHabit, resourcesLabelled } from './labels.ts';
import { mintIri } from './minting.ts';
import { peerFields } from './peers.ts';
import { predicateHabit } from './predicates.ts';

const open = (body) =>
  openText(
    `@prefix : <http://e/> . @prefix skos: <${SKOS}> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> . ${body}`,
  );
const type = `${SKOS}Concept`;

test.each([
  [':X_0009 :X_0041', /^X_0042$/],
  [':p9 :p10', /^p11$/],
  [':sea-birds :cafe-au-lait', /^cafe-au-lait-2$/],
  [':SeaBird :Whale', /^CafeAuLait$/],
  [':seaBird :whale', /^cafeAuLait$/],
  [':sea_bird :whale', /^cafe_au_lait$/],
  [':c_0b1e6c52-7d0a-4c0e-9a55-3f1c2b7d9e10', /^c_[\da-f-]{36}$/],
])('after %s comes %s', async (names, expected) => {
  const { graph } = await open(names.replace(/\S+/g, '$& a skos:Concept .'));
  expect(mintIri(graph, { type, label: 'Café au lait' }).value.replace('http://e/', '')).toMatch(expected);
});

test('a large document is sampled, yet its highest number and rare predicates are found', async () => {
  const concept = (n) =>
    `:c${n} a skos:Concept ; skos:prefLabel "n${n}"@fi, "m${n}"@en ; skos:broader :c${n + 1} . :c${n + 1} skos:narrower :c${n} .`;
  const { graph } = await open(`${Array.from({ length: 3000 }, (_, n) => concept(n)).join('\n')} :c7 :code "007" .`);
  const taken = new Set();
  expect([1, 2].map(() => mintIri(graph, { type, label: '', taken }).value)).toEqual([
    'http://e/c3001',
    'http://e/c3002',
  ]);
  expect(labelHabit(graph, type, ['en'])).toMatchObject({ predicate: `${SKOS}prefLabel`, language: 'en' });
  expect(predicateHabit(graph, `${SKOS}broader`)).toMatchObject({ takes: 'resources', range: type });
  expect(predicateHabit(graph, 'http://e/code').takes).toBe('text');
  expect(statedInverse(graph, `${SKOS}broader`)).toBe(`${SKOS}narrower`);
  expect(peerFields(graph, type)).toContainEqual({ predicate: `${SKOS}broader`, share: 1 });
});

test('a new concept is labelled, placed and linked as its peers are', async () => {
  const { graph, prefixes } = await open(
    `:c1 a skos:Concept ; skos:inScheme :s ; xl:prefLabel :l1 ; skos:narrower :c2 . :l1 a xl:Label ; xl:literalForm "Dogs"@en .`,
  );
  const [parent] = resourcesLabelled(graph, 'dogs');
  const { quads } = newResourceQuads(graph, { type, parent, labels: [factory.literal('Pugs', 'en')] });
  const short = (term) => termText(term, prefixes).replace(/^<.*#type>$/, 'a');
  expect(quads.map(({ subject, predicate, object }) => [subject, predicate, object].map(short).join(' '))).toEqual([
    ':c3 a skos:Concept',
    ':c3 xl:prefLabel :l2',
    ':c3 skos:inScheme :s',
    ':l2 a xl:Label',
    ':l2 xl:literalForm "Pugs"@en',
    ':c1 skos:narrower :c3',
  ]);
});

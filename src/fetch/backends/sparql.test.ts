import { Parser } from '@traqula/parser-sparql-1-2';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answering, startStore } from '../../stores/testing/store-server.ts';
import { wordsOf } from './keywords.ts';
import { linesOf, tryPreset } from './testing/try-preset.ts';

const DATA = `@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .
:g {
  :georgia a foaf:Person ; foaf:name "Georgia O'Keeffe" ; rdfs:comment "Painter"@en, "Malerin"@de ;
    :address [ :town [ rdfs:label "Abiquiú" ] ] ; foaf:knows :alfred .
  :alfred a foaf:Person ; rdfs:label "Alfred Stieglitz" .
  :state rdfs:label "Georgia" .
  ${Array.from({ length: 12 }, (_, n) => `:n${n} rdfs:label "Number ${n}" .`).join('\n')}
}`;

async function portable(filters = [], storeOptions = {}) {
  const { url } = await startStore(DATA, storeOptions);
  return tryPreset({ backend: { type: 'sparql', url, graph: 'http://e/g' }, filters }, { languages: ['de'] });
}

test('finds labels that hold all the words, the closest first, in the user’s language', async () => {
  const { search } = await portable();
  expect((await search('GEORGIA')).hits).toEqual([
    { iri: 'http://e/state', label: 'Georgia', types: [] },
    {
      iri: 'http://e/georgia',
      label: "Georgia O'Keeffe",
      description: 'Malerin',
      types: ['http://xmlns.com/foaf/0.1/Person'],
    },
  ]);
  expect((await search('o\'keeffe, "georgia"')).hits).toHaveLength(1);
});

test('a class filter keeps any of its classes', async () => {
  const { search } = await portable(['class:(foaf:Person OR schema:Person)']);
  expect((await search('georgia')).hits.map(({ iri }) => iri)).toEqual(['http://e/georgia']);
});

test('the second page carries on from the first', async () => {
  const { search } = await portable();
  const [first, second] = [await search('number'), await search('number', 2)];
  expect([first.hasMore, second.hasMore]).toEqual([true, false]);
  expect(second.hits.map(({ label }) => label)).toEqual(['Number 10', 'Number 11']);
});

test('describes a resource with its nested blank nodes, past a row cap', async () => {
  const { describe, labels } = await portable([], { rowCap: 3 });
  const lines = linesOf(await describe('http://e/georgia'));
  expect(lines).toHaveLength(8);
  expect(lines).toContainEqual(expect.stringMatching(/^_:\w+ rdfs:label "Abiquiú"$/));
  expect(linesOf(await labels(['http://e/alfred']))).toEqual(['<http://e/alfred> rdfs:label "Alfred Stieglitz"']);
});

async function queryFor(textSearch, keywords) {
  const { url, seen } = await answering(200, { head: { vars: [] }, results: { bindings: [] } });
  await (await tryPreset({ backend: { type: 'sparql', url, textSearch } })).search(keywords);
  return seen[0].url.searchParams.get('query') ?? new URLSearchParams(seen[0].body).get('query');
}

test.each([
  ['virtuoso', String.raw`?label <bif:contains> "\"O'Keeffe\" AND \"or\" AND \"é\"" OPTION (SCORE ?weight)`],
  ['jena', String.raw`(?s ?weight) <http://jena.apache.org/text#query> ("\"O'Keeffe\" AND \"or\" AND \"é\"")`],
  ['qlever', 'builtin-functions/contains-word> "o keeffe or é" ;'],
  ['graphdb', String.raw`?label <http://www.ontotext.com/fts> ("\"O'Keeffe\" AND \"or\" AND \"é\"" "*")`],
])('%s gets the words, and none of the syntax around them', async (dialect, pattern) => {
  const query = await queryFor(dialect, '+O\'Keeffe* OR "e\u0301\\" } #');
  expect(query).toContain(pattern);
  expect(new Parser().parse(query.replace('OPTION (SCORE ?weight)', '')).subType).toBe('select');
});

test('no word holds a character that a query language gives a meaning', () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'a"\'\\*?~:()-.<>{} '), fc.string({ unit: 'binary', maxLength: 1 })),
  });
  fc.assert(
    fc.property(text, (keywords) => {
      for (const word of wordsOf(keywords)) expect(word).not.toMatch(/["\\*?~:()<>{}\s-]|^['.]|['.]$/);
    }),
    { seed: 5 },
  );
});

test('a search that the store cut short says so', async () => {
  const { url } = await answering(206, { head: { vars: [] }, results: { bindings: [] } });
  const { search } = await tryPreset({ backend: { type: 'sparql', url } });
  expect((await search('a')).notice).toContain('ran out of time');
});

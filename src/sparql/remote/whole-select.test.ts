import { expect, test } from 'vitest';
import { numbered } from '../../stores/testing/graphs.ts';
import { startStore } from '../../stores/testing/store-server.ts';
import { askEndpoint } from '../testing/ask-endpoint.ts';

const DATA = `${numbered(130)} :s3 :name "three" . :g { ${numbered(70)} }`;
const ALL = 'SELECT * { ?s :p ?n }';
const capped = (before, data = DATA) => startStore(data, { rowCap: 50, before });
const isPage = (fields) => /OFFSET \d+[^}]*$|OFFSET \d+ VALUES/.test(fields.get('query'));
const sortsFewRows = (fields) =>
  /ORDER BY [^}]*LIMIT \d+ OFFSET [1-9]\d\b/.test(fields.get('query')) && [500, 'text/plain', 'SR353'];

test.each([
  ALL,
  'SELECT ?s ?name { ?s :p ?n OPTIONAL { ?s :name ?name } }',
  'SELECT (FLOOR(?n / 10) AS ?tens) { ?s :p ?n }',
  'SELECT DISTINCT (FLOOR(?n / 2) AS ?half) { ?s :p ?n }',
  'SELECT ?s (COUNT(*) AS ?all) { ?s ?p ?o } GROUP BY ?s HAVING (COUNT(*) = 1)',
  'SELECT * FROM :g { ?s :p ?n } # the named graph',
  'SELECT * { ?s :p ?n } VALUES ?x { 1 2 }',
])('%s gives the same rows past a cap as without one', async (query) => {
  const [paged, whole] = [await askEndpoint(await capped(), query), await askEndpoint(await startStore(DATA), query)];
  expect(paged).toMatchObject({ incomplete: undefined, warnings: [], steps: ['Request', 'Count', 'Pages'] });
  expect(paged.lines.sort()).toEqual(whole.lines.sort());
});

test.each([
  ['ORDER BY DESC(?n)', undefined],
  ['ORDER BY DESC(?n) LIMIT 110 OFFSET 7', undefined],
  ['ORDER BY DESC(?n) OFFSET 7', sortsFewRows],
  ['ORDER BY DESC(?n) LIMIT 110 OFFSET 7', sortsFewRows],
])('pages keep to the query’s %s, whose key is not a column', async (modifiers, before) => {
  const query = `SELECT ?s { ?s :p ?n } ${modifiers}`;
  const [paged, whole] = [
    await askEndpoint(await capped(before), query),
    await askEndpoint(await startStore(DATA), query),
  ];
  expect([paged.incomplete, paged.lines]).toEqual([undefined, whole.lines]);
});

test('a LIMIT above the cap is filled', async () => {
  const { lines, incomplete } = await askEndpoint(await capped(), `${ALL} LIMIT 75`);
  expect([new Set(lines).size, incomplete]).toEqual([75, undefined]);
});

test.each([
  ['has an odd size', 'SELECT * { ?s :p ?n FILTER(?n < 37) }', ['Request']],
  ['fills its own LIMIT', `${ALL} LIMIT 50`, ['Request']],
  ['really has a round size', 'SELECT * { ?s :p ?n FILTER(?n < 50) }', ['Request', 'Count']],
])('a result that %s is whole', async (_, query, steps) => {
  expect(await askEndpoint(await capped(), query)).toMatchObject({ incomplete: undefined, warnings: [], steps });
});

test('a store that will not count leaves the rows and a warning', async () => {
  const store = await capped((fields) => fields.get('query').includes('COUNT') && [400, 'text/plain', 'No counting']);
  const { lines, incomplete, warnings } = await askEndpoint(store, ALL);
  expect([lines.length, incomplete]).toEqual([50, undefined]);
  expect(warnings).toEqual([expect.stringMatching(/could not be checked.*No counting/)]);
});

test('pages that overlap do not pass for the whole result', async () => {
  const repeat = (fields) => void fields.set('query', fields.get('query').replace(/OFFSET 50$/, 'OFFSET 40'));
  expect((await askEndpoint(await capped(repeat), ALL)).incomplete).toContain('its pages overlap');
});

test('a change to the store between two pages is reported', async () => {
  const grow = (fields, store) =>
    fields.get('query').endsWith('OFFSET 50') && store.update('INSERT DATA { <http://e/a> <http://e/p> 0 }');
  expect((await askEndpoint(await capped(grow), ALL)).incomplete).toContain('counts 131 rows');
});

test('Cancel between pages keeps the pages so far', async () => {
  const controller = new AbortController();
  const store = await capped(
    (fields) => isPage(fields) && fields.get('query').endsWith('OFFSET 100') && controller.abort(),
  );
  const { lines, incomplete } = await askEndpoint(store, ALL, { signal: controller.signal });
  expect(lines).toHaveLength(100);
  expect(incomplete).toMatch(/cut the result off at 50 of 130 rows.*Cancelled/);
});

test.each([
  ['random values', 'SELECT (UUID() AS ?id) { ?s :p ?n }', 'other values on every page'],
  ['more rows than the cap', 'SELECT ?a { ?a :p ?x . ?b :p ?y . ?c :p ?z }', 'past the cap of 1,000,000 rows'],
])('a result with %s keeps its first rows, and no page is asked for', async (_, query, reason) => {
  const body = JSON.stringify({ head: { vars: ['a'] }, results: { bindings: Array(50).fill({}) } });
  const total = JSON.stringify({
    head: { vars: ['count'] },
    results: { bindings: [{ count: { type: 'literal', value: '2197000' } }] },
  });
  const store = await capped(
    (fields) => query.includes('?c') && [200, 'application/json', fields.get('query').includes('COUNT') ? total : body],
  );
  const { lines, incomplete, steps } = await askEndpoint(store, query);
  expect([lines.length, steps]).toEqual([50, ['Request', 'Count']]);
  expect(incomplete).toContain(reason);
});

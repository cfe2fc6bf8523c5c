import { isomorphic } from 'rdf-isomorphic';
import { expect, test } from 'vitest';
import { numbered } from '../../stores/testing/graphs.ts';
import { startStore } from '../../stores/testing/store-server.ts';
import { askEndpoint } from '../testing/ask-endpoint.ts';

const DATA = `${numbered(30)} :s3 :name "three"@en . :s4 :knows [ :name "four" ] . :g { ${numbered(12)} } :h { :x :p 99 }`;
const ALL = 'CONSTRUCT WHERE { ?s :p ?n }';
const capped = (before) => startStore(DATA, { rowCap: 7, before });

const QUERIES = [
  ALL,
  'CONSTRUCT WHERE { ?s ?p ?o }',
  'CONSTRUCT { ?s a :Thing ; :n ?n ; :called ?name . :all :has ?s . :all a :List } { ?s :p ?n OPTIONAL { ?s :name ?name } }',
  'CONSTRUCT { ?o :of ?s . ?s ?o 1 . ?s :has ?o } { ?s ?p ?o }',
  'CONSTRUCT { ?s :has [ :value ?n ] . ?s a :Thing } { ?s :p ?n FILTER(?n < 9) }',
  'CONSTRUCT { [] :by ?p } { ?s ?p ?o } VALUES ?p { :p }',
  'CONSTRUCT { [] a :Hit } { ?s :p ?n FILTER(?n < 9) }',
  'CONSTRUCT { ?s :says <<( ?s :p ?n )>> } { ?s :p ?n }',
  'CONSTRUCT { ?s :p ?n } FROM :g FROM :h { ?s :p ?n }',
  'CONSTRUCT { ?s :in ?g } FROM NAMED :g FROM NAMED :h { GRAPH ?g { ?s :p ?n } }',
  'CONSTRUCT { ?s a :Late } { ?s :p ?n } ORDER BY DESC(?n) LIMIT 40 OFFSET 2',
  'CONSTRUCT { ?s a :Late } { ?s :p ?n } ORDER BY ?n OFFSET 5 # to the end',
  'CONSTRUCT { ?s a :Late ; :n ?none } { ?s :p ?n } ORDER BY DESC(?n) LIMIT 20',
];

test.each(QUERIES)(
  '%s gives the same graph past a cap as without one, where a count is all it takes',
  async (query) => {
    const [paged, whole] = [await askEndpoint(await capped(), query), await askEndpoint(await startStore(DATA), query)];
    expect(paged).toMatchObject({ incomplete: undefined, warnings: [], steps: ['Request', 'Count', 'Pages'] });
    expect(whole).toMatchObject({ incomplete: undefined, warnings: [], steps: ['Request', 'Count'] });
    expect(paged.table.size).toBe(whole.table.size);
    expect(isomorphic([...paged.table.triples()], [...whole.table.triples()])).toBe(true);
  },
);

test('a result that fills its own LIMIT needs no count', async () => {
  expect((await askEndpoint(await capped(), 'CONSTRUCT { ?s a :T } { ?s :p ?n } LIMIT 5')).steps).toEqual(['Request']);
});

test('Cancel before the count has come leaves the triples marked', async () => {
  const controller = new AbortController();
  const store = await capped((fields) => fields.get('query').includes('COUNT') && controller.abort());
  const { lines, incomplete } = await askEndpoint(store, ALL, { signal: controller.signal });
  expect([lines.length, incomplete]).toEqual([8, expect.stringMatching(/^Cancelled. It is not known whether/)]);
});

test('a store that will not count triples is read in pages all the same', async () => {
  const store = await capped((fields) => fields.get('query').includes('VALUES') && [400, 'text/plain', 'No VALUES']);
  const { lines, incomplete, warnings } = await askEndpoint(store, ALL);
  expect([lines.length, incomplete, warnings]).toEqual([30, undefined, []]);
});

test('pages that outgrow an uncounted reply and then fail leave it marked', async () => {
  const store = await capped((fields) => /VALUES|OFFSET 14$/.test(fields.get('query')) && [500, 'text/plain', 'Busy']);
  const { lines, incomplete } = await askEndpoint(store, ALL);
  expect([lines.length, incomplete]).toEqual([14, expect.stringContaining('cut the result off at 8 triples')]);
});

test('an uncounted template of blank nodes is not filled in past the limit', async () => {
  const store = await capped((fields) => {
    const query = fields.get('query');
    fields.set('query', query.replace('(COUNT(*) AS ?quadrille_copies)', '(1000000000 AS ?quadrille_copies)'));
    return query.includes('VALUES') && [400, 'text/plain', 'No VALUES'];
  });
  const { lines, warnings } = await askEndpoint(store, 'CONSTRUCT { [] :by ?p } { ?s ?p ?o }');
  expect([lines.length, warnings]).toEqual([8, [expect.stringContaining('at most 2,000,000 rows')]]);
});

test('a store that counts nothing leaves the triples and a warning', async () => {
  const store = await capped((fields) => fields.get('query').includes('COUNT') && [400, 'text/plain', 'No counting']);
  const { lines, warnings } = await askEndpoint(store, ALL);
  expect([lines.length, warnings]).toEqual([8, [expect.stringContaining('could not be checked')]]);
});

test('a page that fails leaves the triples so far, marked with the count', async () => {
  const store = await capped((fields) => fields.get('query').endsWith('OFFSET 14') && [500, 'text/plain', 'Busy']);
  const { lines, incomplete } = await askEndpoint(store, ALL);
  expect(lines).toHaveLength(14);
  expect(incomplete).toMatch(/cut the result off at 8 of 30 triples.*Busy/);
});

test.each([
  ['a variable', 'DESCRIBE :x ?s { ?s :p ?n }'],
  [
    'few rows of several variables',
    'DESCRIBE * { ?a :p ?i BIND(?i + 43 AS ?j) ?b :p ?j BIND(?i + 87 AS ?k) ?c :p ?k }',
  ],
  ['a list', `DESCRIBE :x ${Array.from({ length: 130 }, (_, n) => `:s${n}`).join(' ')}`],
])('a DESCRIBE of more resources than the cap, by %s, is read in batches', async (_, query) => {
  const data = `${numbered(130)} :x :name "x" .`;
  const paged = await askEndpoint(await startStore(data, { rowCap: 50 }), query);
  const whole = await askEndpoint(await startStore(data), query);
  expect([paged.lines.sort(), paged.incomplete, paged.warnings]).toEqual([whole.lines.sort(), undefined, []]);
  expect([paged, whole].map(({ steps }) => steps.includes('Descriptions'))).toEqual([true, false]);
});

test('a description of a round size is doubted, since it cannot be counted', async () => {
  const store = await startStore(`:a :p ${[...Array(101).keys()]} .`);
  expect((await askEndpoint(store, 'DESCRIBE :a')).warnings).toEqual([expect.stringContaining('a common limit')]);
});

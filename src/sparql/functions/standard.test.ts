import { Store as Oxigraph } from 'oxigraph';
import { afterEach, expect, test, vi } from 'vitest';
import { lineOf, rowsOf, run } from '../testing/ask.ts';
import { CASES } from './testing/cases.ts';

afterEach(() => vi.unstubAllEnvs());

const selecting = (expressions) =>
  `PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> SELECT ${expressions.map((text, at) => `(${text} AS ?v${at})`).join(' ')} {}`;
const EXPRESSIONS = selecting(CASES.map(({ expression }) => expression));
const VALUES = selecting(CASES.map(({ value }) => (value === '-' ? '?unbound' : value)));
const labelled = (terms) => CASES.map(({ expression }, at) => `${expression} => ${lineOf([terms[at]])}`);
const ours = async (query) => labelled([...(await run('', query)).table.rows()][0]);

test.each([
  ['America/New_York', 300],
  ['Europe/Berlin', -60],
  ['Asia/Kolkata', -330],
])('every function gives the standard’s value in %s', async (zone, offset) => {
  vi.stubEnv('TZ', zone);
  expect(new Date('2024-01-01').getTimezoneOffset()).toBe(offset);
  expect(await ours(EXPRESSIONS)).toEqual(await ours(VALUES));
  const before = Date.now();
  const [[now]] = (await run('', 'SELECT (NOW() AS ?now) {}')).table.rows();
  expect(Date.parse(now.value)).toBeGreaterThanOrEqual(before);
  expect(Date.parse(now.value)).toBeLessThanOrEqual(Date.now());
});

test('Oxigraph gives the same values, except where the table says that it does not', () => {
  const [found, expected] = [EXPRESSIONS, VALUES].map((query) => {
    const [row] = new Oxigraph().query(query);
    return labelled(CASES.map((_, at) => row.get(`v${at}`)));
  });
  expect(found.filter((line, at) => (line !== expected[at]) !== CASES[at].isDisputed)).toEqual([]);
});

test.each([
  ['"-0043"^^xsd:gYear', '"1850-06-01"^^xsd:date', '"1851"^^xsd:gYear', '"1851-03-01T00:00:00Z"^^xsd:dateTime'],
  ['"Apple"', '"Mango"@de', '"Pear"', '"Zebra"@en'],
  ['-1e0', '0.1', '0.10000000000000000001', '2'],
])('ORDER BY, MIN and MAX put %s before %s', async (...sorted) => {
  const values = (terms) => `{ VALUES ?v { ${terms.join(' ')} } }`;
  const expected = await rowsOf('', `SELECT ?v ${values(sorted)}`);
  const reversed = values(sorted.toReversed());
  expect(await rowsOf('', `SELECT ?v ${reversed} ORDER BY ?v`)).toEqual(expected);
  expect(await rowsOf('', `SELECT (MIN(?v) AS ?a) (MAX(?v) AS ?b) ${reversed}`)).toEqual([
    `${expected[0]} ${expected[3]}`,
  ]);
});

test('SUM and AVG of decimals are exact', async () => {
  expect(await rowsOf('', 'SELECT (SUM(?v) AS ?s) (AVG(?v) AS ?a) { VALUES ?v { 0.1 0.2 } }')).toEqual(['0.3 0.15']);
});

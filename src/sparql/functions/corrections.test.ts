import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowsOf } from '../testing/ask.ts';

const IDS =
  ':b :id 9007199254740993 . :a :id 9007199254740992 . :c :id "9007199254740994"^^<http://www.w3.org/2001/XMLSchema#long> .';

test.each([
  ['SELECT ?s { ?s :id ?n FILTER(?n = 9007199254740993) }', [':b']],
  ['SELECT ?s { ?s :id ?n FILTER(?n IN (1, "x", 9007199254740993)) }', [':b']],
  ['SELECT ?s { ?s :id ?n FILTER(?n NOT IN (9007199254740993, 9007199254740994)) }', [':a']],
  ['SELECT ?s { :a :id ?m . ?s :id ?n FILTER(?n > ?m) } ORDER BY ?s', [':b', ':c']],
  ['SELECT ?s { ?s :id ?n } ORDER BY ?n', [':a', ':b', ':c']],
  ['SELECT (MIN(?n) AS ?least) (SUM(?n) AS ?sum) { ?s :id ?n }', ['9007199254740992 27021597764222979']],
  [
    'SELECT (xsd:integer("9007199254740993") AS ?n) (ABS(-?m) AS ?o) { :b :id ?m }',
    ['9007199254740993 9007199254740993'],
  ],
  ['SELECT (xsd:integer(SUBSTR(STR(:1234567890123456789), 10)) AS ?n) {}', ['1234567890123456789']],
  ['SELECT (123456789 * 987654321 AS ?n) {}', ['121932631112635269']],
])('%s keeps every digit', async (query, rows) => {
  expect(await rowsOf(IDS, query)).toEqual(rows);
});

test('other values beside a long integer are still Comunica’s to judge, errors included', async () => {
  const query =
    'SELECT (?n > 1.5 AS ?a) (?n < "x" AS ?b) (?n < "x" || "b" > "a" AS ?c) (2 * 1.5 AS ?d) (xsd:integer("x") AS ?e) (xsd:integer(2.5) * 2 AS ?f) { :b :id ?n }';
  expect(await rowsOf(IDS, query)).toEqual(['true - true 3.0 - 4']);
});

test('any two integers add, subtract, multiply and compare exactly', async () => {
  const integer = fc.oneof(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.bigInt(-(10n ** 15n), 10n ** 15n));
  const pairs = fc.sample(fc.tuple(integer, integer), { seed: 7, numRuns: 200 });
  const values = pairs.map(([a, b]) => `(${a} ${b})`).join(' ');
  const query = `SELECT (?a + ?b AS ?s) (?a - ?b AS ?d) (?a * ?b AS ?p) (?a <= ?b AS ?l) { VALUES (?a ?b) { ${values} } }`;
  expect(await rowsOf('', query)).toEqual(pairs.map(([a, b]) => `${a + b} ${a - b} ${a * b} ${a <= b}`));
});

const valuesOf = (...expressions) =>
  rowsOf('', `SELECT ${expressions.map((text, at) => `(${text} AS ?v${at})`).join(' ')} {}`);

test('a long integer keeps its digits as text, and a large number has no exponent', async () => {
  expect(await valuesOf('xsd:string(9007199254740993)', '1000000000000000000000 / 1', 'xsd:integer(1.5e21)')).toEqual([
    '"9007199254740993" 1000000000000000000000.0 1500000000000000000000',
  ]);
});

test('strings are equal only when every character is', async () => {
  const tests = [
    '"ab" = "a\u200Bb"',
    '"\u00e9" = "e\u0301"',
    '"ab" IN ("a\u00adb")',
    '"ab" != "a\u200Bb"',
    '"ab" = "ab"',
  ];
  expect(await valuesOf(...tests)).toEqual(['false false false true true']);
});

test('strings are in the order of their code points, in comparisons, ORDER BY and MAX', async () => {
  const sorted = ['A', 'Z', 'a', 'ab', 'z', 'ä', '\uFB01', '😀'];
  const values = `VALUES ?t { ${sorted
    .toReversed()
    .map((text) => `"${text}"`)
    .join(' ')} }`;
  expect(await rowsOf('', `SELECT ?t { ${values} } ORDER BY ?t`)).toEqual(sorted.map((text) => `"${text}"`));
  expect(await rowsOf('', `SELECT (MAX(?t) AS ?m) { ${values} FILTER(?t < "a" || ?t <= "") }`)).toEqual(['"Z"']);
  expect(await valuesOf('"\uFB01" < "😀"', '"Z" >= "a"')).toEqual(['true false']);
});

test('years and months compare, and give their parts', async () => {
  const [year, month] = [(text) => `"${text}"^^xsd:gYear`, (text) => `"${text}"^^xsd:gYearMonth`];
  const comparisons = [
    `${year('0999')} < ${year(1851)}`,
    `${year('-0044')} > ${year('-0100')}`,
    `${month('1851-10')} = ${month('1851-11')}`,
  ];
  const parts = [
    `YEAR(${year('-0044')})`,
    `MONTH(${month('1851-10')})`,
    `MONTH(${year('1851-05:00')})`,
    `YEAR(${year('soon')})`,
  ];
  expect(await valuesOf(...comparisons, ...parts)).toEqual(['true true false -44 10 - -']);
});

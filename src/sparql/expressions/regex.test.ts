import { expect, test } from 'vitest';
import { bareQuery, lineOf, rowsOf, run } from '../testing/ask.ts';

const LONG = `${'a'.repeat(60)}!`;

test('a pattern that would backtrack for ever ends, in FILTER, BIND and REPLACE', async () => {
  const query =
    'SELECT ?is ?new { ?s ?p ?o FILTER(!REGEX(?o, "^(a+)+$")) BIND(REGEX(?o, CONCAT("^(a|a)*", "$")) AS ?is) BIND(REPLACE(?o, "(a*)*b|a+(!)", "$2") AS ?new) }';
  expect(await rowsOf(`:s :p "${LONG}" .`, query)).toEqual(['false "!"']);
});

test('one that only backtracking could run stops the query and says why', async () => {
  await expect(run(`:s :p "${LONG}" .`, 'SELECT * { ?s ?p ?o BIND(REGEX(?o, "^(a+)+\\\\1$") AS ?x) }')).rejects.toThrow(
    'could run for ever',
  );
});

test('an invalid pattern fails its row and not the query', async () => {
  expect(
    await rowsOf(':s :p "x" .', 'SELECT ?x ?y { ?s ?p ?o BIND(REGEX(?o, "(") AS ?x) BIND(REGEX(?o, "x", "z") AS ?y) }'),
  ).toEqual(['- -']);
});

test('an escaped hyphen is a hyphen, as in XPath', async () => {
  expect(await rowsOf(':s :p "1851-10" .', 'SELECT ?s { ?s ?p ?o FILTER REGEX(?o, "\\\\d\\\\-1") }')).toEqual([':s']);
});

test.each([
  'REGEX("Stormy Éclair at sea", "^(st\\\\w+ )+éc", "i")',
  'REGEX("one\\ntwo and three", "^(t w o)+.*e$", "mx")',
  'REGEX("a+b", "a+b", "q")',
  'REGEX(7, "7+")',
  'REPLACE("Ünï cödé wörds here"@de, "(\\\\p{L}+ )+", "[$1|$0]")',
  'REPLACE("a.b.c", ".", "-", "q")',
])('%s agrees with bare Comunica', async (expression) => {
  const query = `SELECT ?x { BIND(${expression} AS ?x) }`;
  expect(await rowsOf('', query)).toEqual((await bareQuery([], query)).value.map((row) => lineOf([row.get('x')])));
});

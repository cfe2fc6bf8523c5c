import { expect, test } from 'vitest';
import { queryForm, tokenize, withPrefixes } from './query-text.ts';
import { roleAt, shapeOf } from './token-roles.ts';

test('declares just the prefixes that a query uses and lacks, on its first line', () => {
  const prefixes = { a: 'http://a/', b: 'http://b/', c: 'http://c/', d: 'http://d/' };
  const query = 'PREFIX b: <x:> SELECT * { a:s b:p "c:o" . ?s bif:contains <d:o> } # c:x';
  expect(withPrefixes(query, prefixes)).toBe(`PREFIX a: <http://a/> ${query}`);
});

test.each([
  ['# SELECT\nPREFIX select: <x:ask> delete where { ?s ?p ?o }', 'update'],
  ['DEFINE input:inference "load" ask {}', 'ask'],
  ['PREFIX a: <x:>', undefined],
])('finds the form of %j', (text, form) => expect(queryForm(text)).toBe(form));

test.each([
  ['{ ', 'node'],
  ['{ ?s ', 'predicate'],
  ['{ ?s :p ', 'node'],
  ['{ ?s :p 1; ', 'predicate'],
  ['{ ?s :p 1 . :x (:a|', 'predicate'],
  ['{ [] ', 'predicate'],
  ['{ ?s a ', 'class'],
  ['{ ?s :p "1"^^', 'datatype'],
  ['{ FILTER(?a || ', 'node'],
])('after %j comes a %s', (text, role) => expect(roleAt(tokenize(text), tokenize(text).length)).toBe(role));

test('a shape keeps structure and predicates, and drops values', () => {
  const shape = (text) => shapeOf(tokenize(text));
  expect(shape('PREFIX s: <x:> select * { s:a s:name "A"@en, "1"^^xsd:int } LIMIT 5')).toBe(
    'SELECT * { _ s:name _ } LIMIT _',
  );
  expect(shape('SELECT * { ?s s:name 1 }')).not.toBe(shape('SELECT * { ?s s:age 1 }'));
});

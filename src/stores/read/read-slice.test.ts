import { isomorphic } from 'rdf-isomorphic';
import { expect, test } from 'vitest';
import { graphOf, numbered, parse } from '../testing/graphs.ts';
import { answering, startStore } from '../testing/store-server.ts';
import { parseSlice } from './parse-slice.ts';
import { readSlice } from './read-slice.ts';
import { graphIri, triplesOf } from './slice.ts';

async function expectToRead(data, slice, expected, options) {
  const { quads } = await readSlice((await startStore(data, options)).connection, slice);
  expect(isomorphic([...graphOf(quads).quads()], parse(expected))).toBe(true);
}

test('reads every triple of one graph past a row cap that the store does not mention', async () => {
  await expectToRead(`:g { ${numbered(25)} } :other :p 1 .`, triplesOf('http://e/g'), numbered(25), { rowCap: 7 });
});

test('keeps blank nodes apart and whole when the other triples take several pages', async () => {
  const data = `${numbered(12)} :a :p [ :q 1 ] . :z :p [ :q 2 ] .`;
  await expectToRead(data, triplesOf(undefined), data, { rowCap: 5 });
});

test('sorts in a subquery for a store that will not sort so many rows for a LIMIT', async () => {
  const before = (fields) => /ORDER BY [^}]*LIMIT/.test(fields.get('query')) && [500, 'text/plain', 'Error SR353'];
  await expectToRead(numbered(12), triplesOf(undefined), numbered(12), { rowCap: 5, before });
});

test('refuses blank nodes that would be spread over several replies', async () => {
  const { connection } = await startStore(':a :p [ :q 1 ], [ :q 2 ], [ :q 3 ] .', { rowCap: 4 });
  await expect(readSlice(connection, triplesOf(undefined))).rejects.toThrow('cannot be matched up between replies');
});

test.each([
  ['loses', 'DELETE DATA { <http://e/s0> <http://e/p> 0 }'],
  ['gains', 'INSERT DATA { <http://e/a> <http://e/p> 0 }'],
])('fails when the store %s a triple between two pages', async (_, change) => {
  const before = (fields, store) => fields.get('query').endsWith('OFFSET 5') && store.update(change);
  const { connection } = await startStore(numbered(12), { rowCap: 5, before });
  await expect(readSlice(connection, triplesOf(undefined))).rejects.toThrow(/counts \d+ rows but sent \d+/);
});

test('refuses a graph that is too large after one count', async () => {
  const count = { type: 'literal', value: '2000001' };
  const { connection, seen } = await answering(200, { head: { vars: ['count'] }, results: { bindings: [{ count }] } });
  await expect(readSlice(connection, triplesOf(undefined))).rejects.toThrow('at most 2,000,000 rows');
  expect(seen).toHaveLength(1);
});

const PEOPLE = ':a a <http://xmlns.com/foaf/0.1/Person> ; :name "A" ; :age 1 . :b :name "B" ; :age 2 . :c :name "C" .';

test.each([
  ['a well-known prefix', 'CONSTRUCT { ?s :is ?o } { ?s a foaf:Person ; :name ?o }', ':a :is "A" .'],
  ['the short form', 'CONSTRUCT WHERE { ?s :age ?o } # comment', ':a :age 1 . :b :age 2 .'],
  [
    'its own order and limit',
    'CONSTRUCT { ?s :name ?o } { ?s :name ?o } ORDER BY DESC(?o) LIMIT 2',
    ':c :name "C" . :b :name "B" .',
  ],
  [
    'an unbound variable',
    'CONSTRUCT { ?s :age ?age } { ?s :name ?n OPTIONAL { ?s :age ?age } }',
    ':a :age 1 . :b :age 2 .',
  ],
  [
    'a blank node in the template',
    'CONSTRUCT { ?s :has [ :value ?o ] } { ?s :age ?o }',
    ':a :has [ :value 1 ] . :b :has [ :value 2 ] .',
  ],
  ['a closing VALUES', 'CONSTRUCT { ?s :name ?o } { ?s :name ?o } VALUES ?s { :b }', ':b :name "B" .'],
])('pages a slice with %s', async (_, query, expected) => {
  await expectToRead(PEOPLE, parseSlice(`PREFIX : <http://e/>\n${query}`), expected, { rowCap: 1 });
});

test('a slice takes its graph from FROM', () => {
  expect(parseSlice('BASE <http://e/> CONSTRUCT FROM <g> WHERE { ?s ?p ?o }').graph).toBe('http://e/g');
});

test.each([
  ['SELECT * { ?s ?p ?o }', 'needs a CONSTRUCT query'],
  ['DELETE WHERE { ?s ?p ?o }', 'needs a CONSTRUCT query'],
  ['CONSTRUCT FROM <x:other> WHERE { ?s ?p ?o }', 'read from one graph'],
  ['CONSTRUCT { <x:s> <x:p> 1 } {}', 'no variables'],
  ['CONSTRUCT WHERE { ?s ?p ?o', 'it ends too early'],
  ['CONSTRUCT WHERE { ?s ?p } ', '“}” is not expected there'],
  ['CONSTRUCT WHERE { ?s nope:p ?o }', 'Unknown prefix: nope'],
])('%s is refused', (query, reason) => {
  expect(() => parseSlice(query, 'x:g')).toThrow(reason);
});

test('a graph is typed with or without brackets, and only in full', () => {
  expect([graphIri(' <x:g> '), graphIri('x:g'), graphIri(' ')]).toEqual(['x:g', 'x:g', undefined]);
  expect(() => graphIri('books')).toThrow('not the IRI of a graph');
});

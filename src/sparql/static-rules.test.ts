import { expect, test } from 'vitest';
import { rowsOf, run } from './testing/ask.ts';

test.each([
  'SELECT * { VALUES (?a ?a) { (1 1) } }',
  'SELECT * { VALUES (?a ?b) { (1) } }',
  'SELECT * { VALUES (?a) { (1 2) } }',
  'SELECT (SUM(1 + COUNT(?o)) AS ?n) { ?s ?p ?o }',
  'SELECT * { ?s ?p ?o FILTER(COUNT(?o) > 1) }',
  'SELECT * { ?s ?p ?o BIND(MAX(?o) AS ?m) }',
  'SELECT (1 AS ?a) (2 AS ?a) {}',
  'SELECT (1 AS ?s) { ?s ?p ?o }',
  'SELECT * { ?s ?p ?o BIND(1 AS ?o) }',
  'SELECT * { ?s ?p ?o } GROUP BY ?s',
  'SELECT * { _:a ?p ?o OPTIONAL { _:a ?q ?r } }',
  'SELECT * { ?s ?p "\\uD800" }',
  'SELECT * { ?s ?p "a"@en--up }',
  'SELECT * { ?s :p/:q ?o {| :r 1 |} }',
  'SELECT * { BIND(<<( "a" :p 1 )>> AS ?t) }',
  'DELETE DATA { _:a :p 1 }',
  'DELETE { [] :p ?o } WHERE { ?s :p ?o }',
  'INSERT DATA { ?s :p 1 }',
])('%s is refused', async (query) => {
  await expect(run('', query)).rejects.toMatchObject({ details: { code: 'syntax' } });
});

test('an aggregate with no name gets the way to write it', async () => {
  await expect(run('', 'SELECT count(*) { ?s ?p ?o }')).rejects.toMatchObject({
    details: { hint: 'Write (COUNT(*) AS ?n).' },
  });
});

test('Wikidata’s prefixes need no declaration', async () => {
  const data = ':a <http://www.wikidata.org/prop/P31> [ <http://www.wikidata.org/prop/statement/P31> :b ] .';
  expect(await rowsOf(data, 'SELECT ?o { :a p:P31/ps:P31 ?o }')).toEqual([':b']);
});

import { expect, test } from 'vitest';
import { parseQuery } from './parse.ts';

const parse = (query) => parseQuery(query, { prefixes: {} });

test.each([
  ['SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o }', '?s', 8],
  ['SELECT ?s (COUNT(?o) AS ?n) { ?s ?p ?o }', '?s', 8],
  ['SELECT ?s ?p { ?s ?p ?o } GROUP BY ?s ORDER BY ?p', '?p', 11],
  ['ASK { SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } }', '?p', 14],
])('%s is refused at %s', (query, name, column) => {
  expect(() => parse(query)).toThrow(
    expect.objectContaining({
      message: `${name} has no one value in a group.`,
      details: expect.objectContaining({ column }),
    }),
  );
});

test.each([
  'SELECT $s (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s',
  'SELECT ?l (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY (LANG(?o) AS ?l) HAVING (COUNT(*) > 1)',
  'SELECT ?s ?n { ?s ?p ?o { SELECT (COUNT(*) AS ?n) { ?a ?b ?c } } }',
  'SELECT (COUNT(*) AS ?n) { { SELECT ?s { ?s ?p ?o } } } ORDER BY MAX(?s)',
])('%s is accepted', (query) => {
  expect(parse(query).text).toBe(query);
});

import { expect, test } from 'vitest';
import { describeError } from '../task/problem.ts';
import { parseQuery } from './parse.ts';

function faultIn(text) {
  try {
    return parseQuery(text, { prefixes: { '': 'http://e/' } });
  } catch (error) {
    return [text.slice(error.from, error.to), describeError(error)];
  }
}

test.each([
  ['SELECT * {\n  ?s ?p }', '}', 'Line 2, column 9: Unexpected “}”. Check what comes just before it.'],
  ['SELECT * { ?s ?p ?o', '?o', 'Line 1, column 18: The query ends too early. Expected “}”.'],
  ['SELECT * { ?s ?p ?o } LIMT 1', 'LIMT', 'Line 1, column 23: Unexpected “LIMT”. Check its spelling and its place.'],
  ['SELECT * { ?s ?p "open }', '"', 'Line 1, column 18: This string is never closed.'],
  [
    'SELECT * { ?s ?p "ex:a" . ?s ex:p ?o }',
    'ex:p',
    'Line 1, column 30: The prefix “ex:” is not known. Declare it: PREFIX ex: <…>',
  ],
  [
    'SELECT ?s { ?s ?p ?o } GROUP BY ?p',
    '?s',
    'Line 1, column 8: ?s has no one value in a group. Group by it, or put it in an aggregate.',
  ],
])('marks the fault in %j', (text, marked, message) => expect(faultIn(text)).toEqual([marked, message]));

test('refuses endless nesting and endless text in plain words', () => {
  expect(faultIn(`SELECT * ${'{'.repeat(20_000)}${'}'.repeat(20_000)}`)[1]).toContain('nested too deeply');
  expect(faultIn(' '.repeat(1_000_001))[1]).toContain('longer than 1,000,000 characters');
});

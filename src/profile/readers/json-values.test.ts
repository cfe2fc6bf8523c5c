import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indentJson, jsonMembers } from '../json-text.ts';
import { jsonValues, MAX_DEPTH } from './json-values.ts';

const valuesOf = (text) => jsonValues(text).values.map(({ value }) => value);
const anyObject = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }));

test('reads any strict JSON object as JSON.parse does, however it is indented', () => {
  fc.assert(
    fc.property(anyObject, fc.constantFrom(0, 2), (object, indent) => {
      const text = JSON.stringify(object, null, indent);
      expect(jsonValues(text)).toEqual({ values: [{ value: JSON.parse(text), text }], faults: [] });
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('never reads a cut-off object as a whole one', () => {
  fc.assert(
    fc.property(anyObject, fc.nat(), (object, cut) => {
      const text = JSON.stringify(object, null, 1);
      const { values, faults } = jsonValues(text.slice(0, 1 + (cut % (text.length - 1))));
      expect(values).toEqual([]);
      expect(faults[0].message).toBe('The JSON stops before it is complete.');
    }),
    { seed: 7, numRuns: 300 },
  );
});

test.each([
  ['a request line', 'GET /books/_search?pretty\n{"a": 1}', [{ a: 1 }]],
  ['a request on one line', 'POST books/_search {"a": 1}', [{ a: 1 }]],
  ['a warning and a status line', '#! Deprecated {types}\n# GET _search 200 OK\n{"a": 1}', [{ a: 1 }]],
  [
    'curl with its output',
    `$ curl localhost:9200/_search -d '{"q": 1}'\nHTTP/1.1 200 OK\n\n{"a": 1}`,
    [{ q: 1 }, { a: 1 }],
  ],
  ['a code fence', '```json\n{"a": 1}\n```', [{ a: 1 }]],
  ['triple quotes', '{"a": """x:"b c"\n\\d"""}', [{ a: 'x:"b c"\n\\d' }]],
  ['triple quotes around a closing quote', '{"a": """x:"b c"""", "b": ""}', [{ a: 'x:"b c"', b: '' }]],
  ['comments', '{ // one\n"a": /* two */ "//x#" # three\n}', [{ a: '//x#' }]],
  ['trailing commas', '{"a": [1, 2, ], "b": {"c": 1, // c\n}, }', [{ a: [1, 2], b: { c: 1 } }]],
  ["a manual's gaps", '{ ...\n"a": [...], <1>\n "b": [1, ..., 2], "c": {...}, ... }', [{ a: [], b: [1, 2], c: {} }]],
  ['a string wrapped over lines', '{"a": "one\ntwo"}', [{ a: 'one two' }]],
  ['no-break spaces', '{\u00a0"a":\u00a01}', [{ a: 1 }]],
  ['a member without its braces', '  "a": {"b": 1},\n', [{ a: { b: 1 } }]],
  ['a member with the closers that followed it', '"a": [1]\n  }\n ]\n}', [{ a: [1] }]],
])('reads through %s', (_, text, expected) => {
  expect(valuesOf(text)).toEqual(expected);
});

test("names the user's own line of a fault, after a string of several lines", () => {
  const [fault] = jsonValues('GET _search\n{\n"a": """x\ny""",\n"b" 1\n}').faults;
  expect(fault.message).toMatch(/^The JSON is malformed: /);
  expect(fault.details.line).toBe(5);
});

test('goes on after a broken line of a log', () => {
  const { values, faults } = jsonValues('{"a": 1}\n{"a": "cut\n{"a": 3}\n');
  expect(values.map(({ value }) => value)).toEqual([{ a: 1 }, { a: 3 }]);
  expect(faults).toHaveLength(1);
});

test('refuses nesting beyond the limit, and no sooner', () => {
  const nested = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;
  expect(valuesOf(nested(MAX_DEPTH))).toHaveLength(1);
  expect(() => jsonValues(nested(MAX_DEPTH + 1))).toThrow('nested more than 400 levels');
  expect(() => jsonValues(nested(200_000))).toThrow('nested more than 400 levels');
});

test('indents JSON as JSON.stringify does, and takes an object apart into its members', () => {
  fc.assert(
    fc.property(anyObject, (object) => {
      const text = JSON.stringify(object);
      expect(indentJson(text)).toBe(JSON.stringify(object, null, 2));
      expect([...jsonMembers(text)]).toEqual(
        Object.entries(object).map(([key, value]) => [key, JSON.stringify(value)]),
      );
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('keeps every digit of a long number in a member', () => {
  expect(jsonMembers('{ "id" : 9007199254740993 }').get('id')).toBe('9007199254740993');
});

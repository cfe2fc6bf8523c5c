import jsonld from 'jsonld';
import { Parser } from 'n3';
import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, it } from 'vitest';
import { readRdf } from '../read.ts';
import { inputOf } from '../source.ts';
import { JSONLD_SAMPLES } from '../testing/jsonld-samples.ts';
import { BASE, lineOf, read, refusal } from '../testing/read-text.ts';

const objects = async (json) => (await read(json)).lines.map((line) => line.split(' ').slice(2).join(' '));

describe('reading JSON-LD', () => {
  it.each(Object.entries(JSONLD_SAMPLES))('agrees with jsonld.js on %s', async (_, document) => {
    const expected = await jsonld.toRDF(document, { base: BASE, format: 'application/n-quads' });
    const { quads, lines } = await read(JSON.stringify(document));
    expect(quads.length).toBeGreaterThan(0);
    expect(isomorphic(quads, new Parser().parse(expected)), `${lines.join('\n')}\n\n${expected}`).toBe(true);
  });

  it('gives triples in the order of the text, each holder first', async () => {
    const { lines } = await read('{"x:z": {"x:y": "1", "@type": "x:T"}, "x:a": "2", "@id": "x:s"}');
    expect(lines).toEqual(['<x:s> <x:z> _:b1', '_:b1 <x:y> "1"', '_:b1 <rdf:type> <x:T>', '<x:s> <x:a> "2"']);
  });

  it('keeps every digit of a number', async () => {
    expect(
      await objects(
        '{"x:p": [9007199254740993, 1234567890123456789012345, 0.12345678901234567890123, 5.0, -1.50e3, 1e21, 0.0]}',
      ),
    ).toEqual([
      '"9007199254740993"^^<xsd:integer>',
      '"1234567890123456789012345"^^<xsd:integer>',
      '"1.2345678901234567890123E-1"^^<xsd:double>',
      '"5"^^<xsd:integer>',
      '"-1500"^^<xsd:integer>',
      '"1.0E21"^^<xsd:double>',
      '"0"^^<xsd:integer>',
    ]);
  });

  it('keeps the case and the direction of a language tag', async () => {
    expect(await objects('{"x:p": {"@value": "a", "@language": "ar-EG", "@direction": "rtl"}}')).toEqual([
      '"a"@ar-EG--rtl',
    ]);
  });

  it('says which keys were dropped', async () => {
    const { lines, notices } = await read('{"@id": "http://e/s", "name": "x", "x:p": 1, "constructor": 2}');
    expect(lines).toHaveLength(1);
    expect(notices).toEqual([expect.stringContaining('“name”, “constructor”')]);
  });

  it('opens with no triples when every key was dropped, and remembers them', async () => {
    const { lines, source } = await read('{"@id":"http://e/s","name":"x"}');
    expect({ lines, dropped: source.droppedKeys }).toEqual({ lines: [], dropped: ['name'] });
  });

  it('says when a repeated key hides a value', async () => {
    expect((await read('{"x:p": 1, "x:p": 2}')).notices).toEqual([expect.stringContaining('repeats the key “x:p”')]);
  });

  it('reads the embedded nodes and annotations of JSON-LD-star', async () => {
    const { lines } = await read(
      '[{"@id": {"@id": "x:a", "x:b": "c"}, "x:p": "1"}, {"@id": "x:s", "x:p": {"@value": "2", "@annotation": {"x:q": "3"}}}]',
    );
    expect(lines).toEqual([
      '_:b1 <rdf:reifies> <<( <x:a> <x:b> "c" )>>',
      '_:b1 <x:p> "1"',
      '<x:s> <x:p> "2"',
      '_:b2 <rdf:reifies> <<( <x:s> <x:p> "2" )>>',
      '_:b2 <x:q> "3"',
    ]);
  });
});

describe('a source that the first edition read', () => {
  it.each([
    ['{"@context":{"@vocab":"x:","m":"@nest"},"m":{"@id":"x:s"},"p":"1"}', ['_:b1 <x:p> "1"'], ['<x:s> <x:p> "1"']],
    ['{"@id": "x:s", "x:p": {"@language": "en"}}', ['<x:s> <x:p> _:b1'], []],
    [
      '{"@context": "https://schema.org", "org:unitOf": "a"}',
      ['_:b1 <org:unitOf> "a"'],
      ['_:b1 <http://www.w3.org/ns/org#unitOf> "a"'],
    ],
  ])('still reads %s as it did', async (text, then, now) => {
    const { lines, source } = await read(text);
    expect(lines).toEqual(now);
    expect((await read(text, inputOf(source))).lines).toEqual(now);
    const stored = await read(text, inputOf({ ...source, edition: undefined }));
    expect(stored.lines).toEqual(then);
    expect((await read(text, inputOf(stored.source))).lines).toEqual(then);
  });
});

it.each([
  ['{"x:p": {"@value": "a", "@id": "x:b"}}', 'A value cannot have @id'],
  ['{"x:p": {"@list": ["a"], "x:q": 1}}', 'cannot have “x:q”'],
  ['{"x:p": 1, "@reverse": {"@id": "x:b"}}', '@reverse cannot hold @id'],
  ['{"x:p": 1, "@language": "en"}', '“@language”'],
  ['{"x:p": 1, "@comment": "a"}', '“@comment”'],
])('%s opens, with a notice of what was passed over', async (text, notice) => {
  expect((await read(text)).notices).toEqual([expect.stringContaining(notice)]);
});

describe('a remote context', () => {
  const text = '{\n "@context": "http://127.0.0.1/context", "@id": "x:s", "name": "n"}';

  it.each(['https://schema.org', 'http://schema.org/', 'https://schema.org/docs/jsonldcontext.json'])(
    '%s needs no network',
    async (url) => {
      const { lines, source } = await read(
        `{"@context": "${url}", "id": "x:s", "url": "x:u", "birthDate": "1819", "name": "n"}`,
      );
      expect(lines).toEqual([
        '<x:s> <http://schema.org/url> <x:u>',
        '<x:s> <http://schema.org/birthDate> "1819"^^<http://schema.org/Date>',
        '<x:s> <http://schema.org/name> "n"',
      ]);
      expect(source.prefixes).toEqual({ schema: 'http://schema.org/' });
    },
  );

  it('that cannot be reached is named, with the reason', async () => {
    const { message } = await refusal(text, {}, { loadContext: () => Promise.reject(new Error('It timed out.')) });
    expect(message).toBe('The JSON-LD context http://127.0.0.1/context could not be loaded. It timed out.');
  });

  it('is kept, so that the file reads again without it', async () => {
    const { source } = await read(text, {}, { loadContext: async () => ({ '@context': { name: 'x:name' } }) });
    const lines = [];
    await readRdf(inputOf(structuredClone(source)), (quad) => lines.push(lineOf(quad)));
    expect(lines).toEqual(['<x:s> <x:name> "n"']);
  });
});

describe('an error in JSON', () => {
  it.each([
    ['{"a": 1,\n}', 2, 1, 'a key in double quotes'],
    ['{"a": 1\n "b": 2}', 2, 2, '“,” or “}”'],
    ['{"a": "one\ntwo"}', 1, 11, 'not closed'],
    ['{"a": [1, 2', 1, 12, 'ends too early'],
    ['{"a": 1}}', 1, 9, 'more text'],
    ['{"x:p":\n {"@context": {"a": 5}}}', 2, 16, 'context is not valid at “a”'],
    ['{"@context": {\n"x": "http://e/",\n"x:d": "http://f/", "y": "x:y"}}', 3, 1, 'at “x:d”'],
    ['{"x:p": NaN}', 1, 9, 'JSON has no “NaN”'],
  ])('%j is placed at %i:%i', async (text, line, column, cause) => {
    expect(await refusal(text)).toMatchObject({ line, column, message: expect.stringContaining(cause) });
  });
});

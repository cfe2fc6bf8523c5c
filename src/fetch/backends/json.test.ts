import { expect, test } from 'vitest';
import { send } from '../../net/testing/loopback.ts';
import { serving } from '../../net/testing/serving.ts';
import { parsePreset } from '../presets/preset.ts';
import { textsFrom } from './json-path.ts';
import { jsonReply, linesOf, tryPreset } from './testing/try-preset.ts';

async function service(reply, { url = '/?q={words}', dataUrl, ...options } = {}, filters = []) {
  const server = await serving((_, response) => send(response, ...jsonReply(reply)));
  const addresses = { url: server.url + url, dataUrl: dataUrl && server.url + dataUrl };
  const backend = { type: 'json', hits: 'items', iri: 'http://e/{id}', ...addresses, ...options };
  return { ...server, ...(await tryPreset({ backend, filters }, { languages: ['de-CH'] })) };
}
const numbered = (length) => Array.from({ length }, (_, id) => ({ id, label: `No. ${id}` }));

test.each([
  ['{a.b}', ['1', '2', '3']],
  ['{a.b[0]}', ['1', '3']],
  ['{a[kinds=y].b}', ['3']],
  ['{none|empty|wrapped}', ['w']],
  ['<{a.b}> {none} {flag}', ['<1> false']],
  ['{none} {empty}', []],
  ['{a}', []],
  ['{constructor.name}', []],
])('the template %s gives %j', (template, texts) => {
  const json = {
    a: [{ b: [[1, 2]], kinds: ['x'] }, null, { b: '3', kinds: ['x', 'y'] }],
    empty: ' ',
    wrapped: { value: 'w' },
    flag: false,
  };
  expect(textsFrom(json, template)).toEqual(texts);
});

test('fills in the address, where no keyword can become a parameter or an operator', async () => {
  const url = '/?w={words}&a={allWords}&k={keywords}&at={limit},{offset},{page},{pageIndex},{language}';
  const { search, seen } = await service({ items: [] }, { url, pageSize: 20 }, ['parameter:type=a&b']);
  await search('x:{page} OR é&at=#', 3);
  expect([...seen[0].url.searchParams]).toEqual([
    ['w', 'x page or é at'],
    ['a', '"x" AND "page" AND "or" AND "é" AND "at"'],
    ['k', 'x:{page} OR é&at=#'],
    ['at', '20,40,3,2,de'],
    ['type', 'a&b'],
  ]);
});

test.each([
  ['a total', { url: '/?q={words}&o={offset}', total: 'n' }, { n: 21, items: numbered(10) }, ['No. 0', 10, true]],
  [
    'a total that is reached',
    { url: '/?q={words}&o={offset}', total: 'n' },
    { n: 20, items: numbered(10) },
    ['No. 0', 10, false],
  ],
  ['no total', { url: '/?q={words}&p={page}' }, { items: numbered(9) }, ['No. 0', 9, false]],
  ['no pages', { hits: undefined }, numbered(21), ['No. 10', 10, true]],
])('reads the second page of a service with %s', async (_, options, reply, expected) => {
  const { hits, hasMore } = await (await service(reply, options)).search('no', 2);
  expect([hits[0].label, hits.length, hasMore]).toEqual(expected);
});

test('null in place of a list is no result, but an error or a result without an IRI is a fault', async () => {
  expect((await (await service({ items: null })).search('a')).hits).toEqual([]);
  await expect((await service({ error: 'quota' })).search('a')).rejects.toThrow(
    'nothing at “items”: {"error":"quota"}',
  );
  await expect((await service({ items: [{ key: 1 }] })).search('a')).rejects.toThrow('has an IRI at “id”');
});

test('with no data address, the facts are those of the result', async () => {
  const facts = { 'rdfs:label': { text: '{label}', language: 'lang' }, 'rdfs:seeAlso': { iri: '{pages}' } };
  const items = [{ id: 'a b', label: 'A', lang: 'not a tag', pages: ['http://e/?p#1', 'no IRI'] }];
  const { search, describe, seen } = await service({ items }, { facts });
  const [hit] = (await search('a')).hits;
  expect(linesOf(await describe(hit.iri, hit))).toEqual([
    '<http://e/a%20b> rdfs:label "A"',
    '<http://e/a%20b> rdfs:seeAlso <http://e/?p#1>',
  ]);
  expect(seen).toHaveLength(1);
});

test('the facts of another record are never taken for those asked for', async () => {
  const options = { dataUrl: '/?q={id}', record: 'items', facts: { 'rdfs:label': '{label}' } };
  const { describe } = await service({ items: numbered(2) }, options);
  expect(linesOf(await describe('http://e/1'))).toEqual(['<http://e/1> rdfs:label "No. 1"']);
  expect(linesOf(await describe('https://e/1'))).toEqual(['<https://e/1> rdfs:label "No. 1"']);
  await expect(describe('http://e/2')).rejects.toThrow('says nothing about http://e/2');
});

test.each([
  [{ url: 'https://e/' }, 'Put in one of {words}'],
  [{ url: 'https://e/?q={words}&n={size}' }, 'The placeholders are'],
  [{ url: 'https://{words}.e/' }, 'The host cannot be a placeholder'],
  [{ hits: 'a..b' }, 'backend › hits: Write a path'],
  [{ facts: { 'nope:a': '{a}' } }, '“nope:a” is neither'],
])('a preset with %j is refused', (options, message) => {
  const backend = { type: 'json', url: 'https://e/?q={words}', ...options };
  expect(() => parsePreset({ label: 'Bad', backend })).toThrow(message);
});

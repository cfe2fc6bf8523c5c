import { expect, test } from 'vitest';
import { jsonReply, linesOf, tryService } from './testing/try-preset.ts';

const sindice = () => tryService({ backend: { type: 'sindice' }, filters: ['domain:dbpedia', 'class:foaf:person'] });

test('builds the request that rdfedit built', async () => {
  const { search, seen } = await sindice();
  await search('Herman Melville');
  expect(seen[0].url.search).toBe('?q=Herman+Melville&fq=domain:dbpedia&fq=class:foaf:person&format=json');
});

test('keywords add neither an operator nor a parameter', async () => {
  const { search, asked } = await sindice();
  await search('a NOT (b &fq=c', 2);
  expect([asked().get('q'), asked().getAll('fq').length, asked().get('page')]).toEqual(['a not b fq c', 2, '2']);
});

test('reads titles in both shapes, drops links that are not web addresses, and stops at page 100', async () => {
  const { search, override } = await sindice();
  const entries = [
    { link: 'http://e/a', title: ['A'] },
    { link: 'http://e/b', title: [{ type: 'literal', value: 'B' }] },
    { link: 'javascript:void(0)' },
  ];
  override(/sindice/, jsonReply({ totalResults: 5000, entries }));
  expect((await search('a')).hits.map(({ label }) => label)).toEqual(['A', 'B']);
  expect([(await search('a', 99)).hasMore, (await search('a', 100)).hasMore]).toEqual([true, false]);
});

test('starts with what the linked document is about', async () => {
  const { search, describe, url } = await sindice();
  const [{ iri }] = (await search('melville')).hits;
  expect(linesOf(await describe(iri))[0]).toBe(`<${url}/people/melville#me> schema:name "Herman Melville"`);
});

import { describe, expect, test } from 'vitest';
import { corporaNote, hasCorpora } from '../../rdf/testing/corpora.ts';
import { jsonReply, linesOf, recorded, tryService } from './testing/try-preset.ts';

const DBR = 'http://dbpedia.org/resource/';
const dbpedia = (options) => tryService({ backend: { type: 'dbpedia' }, filters: ['class:dbo:Person'] }, options);

test('asks for JSON and the class’s local name, which must not score, and strips the highlighting', async () => {
  const { search, asked } = await dbpedia();
  expect((await search('herman')).hits).toEqual([
    { iri: `${DBR}Herman_Melville`, label: 'Herman Melville', types: [] },
  ]);
  expect(Object.fromEntries(asked())).toEqual({
    query: 'herman',
    format: 'JSON',
    maxResults: '11',
    typeName: 'Person',
    typeNameWeight: '0',
  });
});

test('pages a service that has no paging, and takes a hit’s IRI from `id` too', async () => {
  const { search, override, asked } = await dbpedia();
  override(/lookup/, jsonReply({ docs: Array.from({ length: 21 }, (_, n) => ({ id: [`${DBR}No._${n}`] })) }));
  const { hits, hasMore } = await search('no', 2);
  expect([hits.length, hits[0].label, hasMore, asked().get('maxResults')]).toEqual([10, 'No. 10', true, '21']);
});

test('XML in place of JSON is a fault', async () => {
  const { search, override } = await dbpedia();
  override(/lookup/, [200, 'application/xml', '<ArrayOfResults>none</ArrayOfResults>']);
  await expect(search('a')).rejects.toThrow('instead of JSON');
});

test('takes labels from the endpoint, and from the article’s title where it has none', async () => {
  const { labels } = await dbpedia({ languages: ['de'] });
  expect(linesOf(await labels([`${DBR}New_York_City`, `${DBR}Who%3F_(band)`, 'http://e/x'])).sort()).toEqual([
    '<http://dbpedia.org/resource/Who%3F_(band)> rdfs:label "Who? (band)"@en',
    'dbr:New_York_City rdfs:label "New York City"@en',
    'dbr:New_York_City rdfs:label "New York"@de',
  ]);
});

test('falls back on the data document when the endpoint fails', async () => {
  const { describe, override, seen } = await dbpedia();
  override(/sparql/, [502, 'text/html', '<title>Bad Gateway</title>']);
  expect(linesOf(await describe(`${DBR}Herman_Melville`))).toContain('dbr:Herman_Melville rdf:type dbo:Person');
  expect(seen.at(-1).url.pathname).toBe('/dbpedia/data/Herman_Melville.ttl');
});

describe.skipIf(!hasCorpora)(`recorded replies${corporaNote}`, () => {
  test('reads a search, and an empty one', async () => {
    const { search, override } = await dbpedia();
    override(/paris/, recorded('dbpedia/lookup-paris.json'));
    override(/none/, recorded('dbpedia/lookup-empty.json'));
    const { hits } = await search('paris');
    expect(hits[0]).toMatchObject({ iri: `${DBR}Paris_Hilton`, label: 'Paris Hilton' });
    expect(JSON.stringify(hits)).not.toContain('<B>');
    expect((await search('none')).hits).toEqual([]);
  });
});

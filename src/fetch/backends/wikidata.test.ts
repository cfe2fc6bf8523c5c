import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { corporaNote, hasCorpora } from '../../rdf/testing/corpora.ts';
import { PREFIXES } from './testing/service-data.ts';
import { jsonReply, linesOf, recorded, shipped, tryPreset, tryService } from './testing/try-preset.ts';

const WD = 'http://www.wikidata.org/entity/';
const wikidata = (filters = [], options = {}) => tryService({ backend: { type: 'wikidata' }, filters }, options);

test('a class filter leaves out other kinds, and the hits get their labels by a second request', async () => {
  const { search } = await wikidata(['class:wd:Q5'], { languages: ['de'] });
  expect((await search('amsterdam')).hits).toEqual([]);
  expect(await search('melville')).toEqual({
    hits: [{ iri: `${WD}Q4985`, label: 'Herman Melville', description: 'US-amerikanischer Schriftsteller', types: [] }],
    total: 1,
    hasMore: false,
  });
});

test('keywords cannot add a search operator, and the request is anonymous', async () => {
  const { search, asked } = await wikidata(['class:(Q5 OR wd:Q6)', 'statement:P214']);
  await search('"a" OR -b* haswbstatement:P31=Q1', 3);
  expect(Object.fromEntries(asked(0))).toMatchObject({
    srsearch: 'a or b haswbstatement P31 Q1 haswbstatement:P31=Q5|P31=Q6 haswbstatement:P214',
    sroffset: '20',
    origin: '*',
  });
});

test('asks for the simple flavor of an entity', async () => {
  const { describe, seen } = await wikidata();
  await describe(`${WD}Q727`);
  expect(seen[0].url.href).toMatch(/\/wiki\/Special:EntityData\/Q727\.ttl\?flavor=simple$/);
});

test('asks for labels fifty at a time, and passes over other IRIs and deleted items', async () => {
  const { labels, seen } = await wikidata();
  const iris = Array.from({ length: 60 }, (_, n) => `${WD}Q${n + 1}`);
  expect(linesOf(await labels([...iris, 'http://e/Q727']))).toEqual([
    'wd:Q55 rdfs:label "Netherlands"@en',
    'wd:Q60 rdfs:label "New York City"@en',
  ]);
  expect(seen.map(({ url }) => url.searchParams.get('ids').split('|').length)).toEqual([50, 10]);
});

test.each([
  ['de-CH', 'de-ch', 'de-ch|de|en|mul'],
  ['de-DE', 'de', 'de|en|mul'],
])('a reader of %s searches in %s, and gets German labels before those for all languages', async (tag, search, all) => {
  const service = await wikidata([], { languages: [tag] });
  await service.search('york');
  expect(service.asked().get('language')).toBe(search);
  expect(linesOf(await service.labels([`${WD}Q60`, `${WD}Q5598`]))).toEqual([
    'wd:Q60 rdfs:label "New York"@de',
    'wd:Q60 rdfs:label "New York City"@en',
    'wd:Q5598 rdfs:label "Rembrandt"@de',
  ]);
  expect(service.asked().get('languages')).toBe(all);

  const people = await tryService(shipped('wikidata-people'), { languages: [tag] });
  people.override(/EntityData/, [200, 'text/turtle', `${PREFIXES} wd:Q1 rdfs:label "Plato"@mul, "Platon"@de .`]);
  expect(await people.mapped(`${WD}Q1`)).toEqual(['rdf:type foaf:Person', 'foaf:name "Platon"@de']);
});

test.each(['[]', '<http://www.wikidata.org/.well-known/genid/0a>'])(
  'the unknown value %s is left out',
  async (value) => {
    const { override, mapped } = await tryService(shipped('wikidata-people'));
    override(/EntityData/, [
      200,
      'text/turtle',
      `${PREFIXES} wd:Q1 wdt:P18 ${value}, <x:portrait> ; wdt:P19 ${value} .`,
    ]);
    expect(await mapped(`${WD}Q1`)).toEqual(['rdf:type foaf:Person', 'foaf:depiction <x:portrait>']);
  },
);

test('names itself to Wikimedia, and spares other wikis the preflight', async () => {
  const other = await wikidata();
  await other.search('a');
  expect(other.seen[0].headers['api-user-agent']).toBeUndefined();

  const fetch = vi.fn(async () => Response.json({ search: [] }));
  vi.stubGlobal('fetch', fetch);
  onTestFinished(() => vi.unstubAllGlobals());
  await (await tryPreset({ backend: { type: 'wikidata' } })).search('a');
  expect(fetch.mock.calls[0][1].headers.get('Api-User-Agent')).toBe('Quadrille (RDF editor)');
});

test('an error with status 200 is a fault, not an empty result', async () => {
  const { search, override } = await wikidata();
  override(/api/, jsonReply({ error: { code: 'badvalue', info: 'Unrecognized value' } }));
  await expect(search('a')).rejects.toThrow('reports an error: “Unrecognized value” (badvalue)');
});

test.each([
  ['domain:dbpedia', 'Wikidata cannot filter by “domain:dbpedia”'],
  ['class:foaf:Person', '“P31=Person” is not a Wikidata statement'],
])('the filter %s is refused, not ignored', async (filter, message) => {
  await expect(wikidata([filter])).rejects.toThrow(message);
});

describe.skipIf(!hasCorpora)(`recorded replies${corporaNote}`, () => {
  test('reads a label search, and an empty one', async () => {
    const { search, override } = await wikidata();
    override(/search=abc/, recorded('wikidata/wbsearchentities-abc.json'));
    override(/search=none/, recorded('wikidata/wbsearchentities-empty.json'));
    const { hits, hasMore } = await search('abc');
    expect(hits[0]).toMatchObject({ iri: `${WD}Q169889`, label: 'American Broadcasting Company' });
    expect(hasMore).toBe(true);
    expect(await search('none')).toEqual({ hits: [], hasMore: false });
  });

  test.each([
    ['error-maxlag', 'Try again in a moment.'],
    ['error-no-such-entity', 'Check the keywords, the preset and your languages.'],
  ])('%s has its own next step', async (name, hint) => {
    const { search, override } = await wikidata();
    override(/api/, recorded(`wikidata/${name}.json`));
    await expect(search('a')).rejects.toMatchObject({ details: { hint } });
  });
});

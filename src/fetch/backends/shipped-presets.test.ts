import { describe, expect, test } from 'vitest';
import { corporaNote, hasCorpora } from '../../rdf/testing/corpora.ts';
import { jsonReply, recorded, shipped, tryService } from './testing/try-preset.ts';

const credentials = { type: 'parameter', name: 'username', value: 'tester' };

test.each([
  ['wikidata-people', 'melville'],
  ['wikidata-places', 'amsterdam'],
  ['wikidata-artworks', 'night watch'],
  ['wikidata-books', 'moby dick'],
  ['wikidata-organisations', 'rijksmuseum'],
  ['dbpedia-people', 'melville'],
  ['dbpedia-places', 'new york'],
  ['geonames-places', 'amsterdam'],
  ['gnd-people', 'melville'],
  ['gnd-records', 'new york'],
])('%s finds “%s” and maps it to clean facts', async (id, keywords) => {
  const { search, mapped } = await tryService(shipped(id), id.startsWith('geonames') ? { credentials } : {});
  const { hits } = await search(keywords);
  expect(hits).toHaveLength(1);
  expect(await mapped(hits[0].iri)).toMatchSnapshot();
});

test('facts and the labels of links come in the user’s languages', async () => {
  const { mapped } = await tryService(shipped('wikidata-people'), { languages: ['de'] });
  const lines = await mapped('http://www.wikidata.org/entity/Q4985');
  expect(lines.filter((line) => line.includes('@'))).toEqual([
    'foaf:name "Herman Melville"@de',
    'schema:description "US-amerikanischer Schriftsteller"@de',
    'wd:Q60 rdfs:label "New York"@de',
    'wd:Q6625963 rdfs:label "Romancier"@de',
  ]);
});

describe.skipIf(!hasCorpora)(`recorded descriptions${corporaNote}`, () => {
  test.each([
    [
      'wikidata-people',
      'http://www.wikidata.org/entity/Q42',
      'wikidata/Q42-dump.ttl',
      /EntityData/,
      'schema:birthDate "1952-03-11"^^xsd:date',
    ],
    [
      'dbpedia-people',
      'http://dbpedia.org/resource/Barack_Obama',
      'dbpedia/Barack_Obama-construct-2010.rdf',
      /dbpedia/,
      'foaf:name "Barack Obama"@en',
    ],
    [
      'geonames-places',
      'https://sws.geonames.org/3017382/',
      'geonames/3017382-france-about.rdf',
      /about/,
      'rdf:type schema:Country',
    ],
    [
      'gnd-people',
      'https://d-nb.info/gnd/100002617',
      'reconciliation/gnd-100002617.ttl',
      /100002617/,
      'schema:birthDate "1570"^^xsd:gYear',
    ],
  ])('%s makes a handful of facts of %s', async (id, iri, path, address, fact) => {
    const { override, mapped } = await tryService(shipped(id), { credentials });
    override(address, recorded(path, path.endsWith('.ttl') ? 'text/turtle' : 'application/rdf+xml'));
    const lines = await mapped(iri);
    expect(lines).toContain(fact);
    expect(lines.length).toBeGreaterThanOrEqual(6);
    expect(lines.length).toBeLessThanOrEqual(20);
  });

  test.each([
    ['gnd-people', 'foaf:name'],
    ['gnd-records', 'schema:name'],
  ])('%s keeps the names and the authority link of a record as lobid serves it', async (id, name) => {
    const iri = 'https://d-nb.info/gnd/1072719991';
    const [records, context] = ['GND.jsonl', 'context.jsonld'].map((file) => String(recorded(`lobid/${file}`)[2]));
    const record = JSON.parse(records.split('\n').findLast((line) => line.includes(`"${iri}"`)));
    const { override, mapped } = await tryService(shipped(id));
    override(/1072719991/, jsonReply({ ...record, ...JSON.parse(context) }));
    const lines = await mapped(iri);
    expect(lines).toContain(`${name} "Zhao, Liangshu"`);
    expect(lines).toContainEqual(expect.stringMatching(/^schema:alternateName /));
    expect(lines).toContainEqual(expect.stringMatching(/^owl:sameAs .*316502188/));
  });
});

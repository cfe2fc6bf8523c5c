import { describe, expect, test } from 'vitest';
import { termText } from '../../rdf/term-text.ts';
import { corporaNote, hasCorpora } from '../../rdf/testing/corpora.ts';
import { readRows } from '../../stores/protocol/sparql-results.ts';
import { recorded, shipped, tryService } from './testing/try-preset.ts';

test.each([
  'loc-names',
  'loc-subjects',
  'getty-aat',
  'getty-ulan',
  'getty-tgn',
  'skosmos-yso',
  'ols-classes',
  'ror-organisations',
  'orcid-people',
  'crossref-works',
])('%s asks for its example, and maps the result to clean facts', async (id) => {
  const preset = shipped(id);
  const { search, mapped, seen } = await tryService(preset);
  const { hits } = await search(preset.example);
  const facts = await mapped(hits[0].iri);
  const requests = seen.map(({ url, body }) => decodeURIComponent(`${url.pathname}${url.search} ${body}`).trim());
  expect({ requests: requests.sort(), hits, facts }).toMatchSnapshot();
});

describe.skipIf(!hasCorpora)(`recorded replies${corporaNote}`, () => {
  test('a subject heading of the Library of Congress', async () => {
    const { override, mapped } = await tryService(shipped('loc-subjects'));
    override(/sh85118553\.rdf/, recorded('loc/record.rdf', 'application/rdf+xml'));
    expect(await mapped('http://id.loc.gov/authorities/subjects/sh85118553')).toEqual([
      'rdf:type skos:Concept',
      'skos:prefLabel "Science"@en',
      'skos:altLabel "Natural science"@en',
      'skos:altLabel "Science of science"@en',
      'skos:altLabel "Sciences"@en',
      'skos:inScheme <http://id.loc.gov/authorities/subjects>',
    ]);
  });

  test('a concept of Getty’s, whose scope note is a resource of its own', async () => {
    // It was recorded as rows of subject, predicate and object.
    const { head, results } = JSON.parse(recorded('getty/aat-record.json')[2]);
    const triples = readRows(head.vars, results.bindings).rows.map(
      (row) => `${head.vars.map((name) => termText(row[name])).join(' ')} .`,
    );
    const { override, mapped } = await tryService(shipped('getty-aat'));
    override(/300265560\.ttl/, [200, 'text/turtle', triples.join('\n')]);
    expect(await mapped('http://vocab.getty.edu/aat/300265560')).toEqual([
      'rdf:type skos:Concept',
      'skos:prefLabel "photoscreenprints"@en',
      'skos:altLabel "photoscreenprint"@en',
      expect.stringMatching(/^skos:scopeNote "Screenprint where.*"@en$/),
      'skos:broader <http://vocab.getty.edu/aat/300178688>',
    ]);
  });

  test('a concept from a Skosmos host', async () => {
    const terms = 'https://www.w3id.org/archlink/terms/conservationthesaurus';
    const { override, mapped, asked } = await tryService(shipped('skosmos-yso'), { languages: ['de'] });
    override(/data/, recorded('skosmos/concept.json', 'application/ld+json'));
    const lines = await mapped(`${terms}/C3A182`);
    expect(asked().get('uri')).toBe(`${terms}/C3A182`);
    expect(lines).toContain('skos:prefLabel "Nachbildung für wissenschaftliche Zwecke"@de');
    expect(lines).toContain(`skos:broader <${terms}/CFGDA3>`);
    expect(lines).toContain(`<${terms}/CFGDA3> skos:prefLabel "Maßnahme"@de`);
  });

  test('a search of OLS, and the facts in it', async () => {
    const { override, search, mapped } = await tryService(shipped('ols-classes'));
    override(/classes/, recorded('ols/search-v2.json'));
    const iri = 'http://purl.obolibrary.org/obo/BFO_0000001';
    expect((await search('entity')).hits).toEqual([
      { iri, label: 'entity', description: 'BFO:0000001', types: ['ENVO'] },
    ]);
    expect(await mapped(iri)).toEqual(['rdf:type owl:Class', 'rdfs:label "entity"', 'skos:notation "BFO:0000001"']);
  });

  test('a search of Crossref', async () => {
    const { override, search } = await tryService(shipped('crossref-works'));
    override(/works/, recorded('crossref/search.json'));
    const { hits, total, hasMore } = await search('nsf');
    expect([hits.length, total, hasMore]).toEqual([20, 94_960, true]);
    expect(hits[0]).toEqual({
      iri: 'https://doi.org/10.1016/j.acha.2016.05.001',
      label: expect.stringMatching(/^A sharp Balian/),
      description: 'Hardin, Northington, Powell · 2018 · Applied and Computational Harmonic Analysis',
      types: ['journal-article'],
    });
  });

  test('a work of Crossref’s, whose subject is on dx.doi.org', async () => {
    const { override, mapped, seen } = await tryService(shipped('crossref-works'));
    override(/transform/, recorded('crossref/work.rdf', 'application/rdf+xml'));
    expect(await mapped('https://doi.org/10.1126/science.169.3946.635')).toEqual(
      expect.arrayContaining([
        'dcterms:title "The Structure of Ordinary Water"',
        'dc:creator "Henry S. Frank"',
        'dcterms:issued "1970-08-14"^^xsd:date',
        '<http://id.crossref.org/issn/0036-8075> rdfs:label "Science"',
      ]),
    );
    expect(seen.map(({ headers }) => headers.accept)).toEqual(['application/rdf+xml']);
  });
});

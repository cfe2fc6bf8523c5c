// Small replies in the shapes of the authorities, by host and path. They are written for the tests from each service's
// source or its clients, and are not copies of replies.
import { PREFIXES } from './service-data.ts';

const json = (value) => [200, 'application/json', JSON.stringify(value)];
const turtle = (text) => [
  200,
  'text/turtle',
  `${PREFIXES} @prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
  @prefix mads: <http://www.loc.gov/mads/rdf/v1#> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .
  @prefix gvp: <http://vocab.getty.edu/ontology#> . @prefix aat: <http://vocab.getty.edu/aat/> .
  @prefix ulan: <http://vocab.getty.edu/ulan/> . @prefix tgn: <http://vocab.getty.edu/tgn/> .
  @prefix yso: <http://www.yso.fi/onto/yso/> . @prefix dct: <http://purl.org/dc/terms/> . ${text}`,
];

const MELVILLE = 'http://id.loc.gov/authorities/names/n1';
const WHALING = 'http://id.loc.gov/authorities/subjects/sh1';

const GETTY_HITS = {
  '/aat': { id: 'aat/1', name: 'etchings' },
  '/ulan': { id: 'ulan/1', name: 'Rembrandt van Rijn' },
  '/tgn': { id: 'tgn/1', name: 'Amsterdam' },
};
const GETTY = turtle(`
  aat:1 skos:prefLabel "etchings"@en, "etsen"@nl ; gvp:broaderPreferred aat:2 .
  aat:3 skos:prefLabel "Dutch"@en .
  ulan:1 a gvp:PersonConcept ; gvp:prefLabelGVP ulan:term1 ; skos:altLabel "Rijn, Rembrandt van" ; foaf:focus ulan:1-agent .
  ulan:term1 xl:literalForm "Rembrandt van Rijn"@nl .
  ulan:1-agent gvp:biographyPreferred ulan:bio1 ; gvp:biographyNonPreferred ulan:bio2 ; gvp:nationalityPreferred aat:3 .
  ulan:bio1 schema:description "Dutch painter, 1606-1669" ; gvp:estStart "1606"^^xsd:gYear ; gvp:estEnd "1669"^^xsd:gYear .
  ulan:bio2 schema:description "painter" ; gvp:estStart "1607"^^xsd:gYear .
  tgn:1 skos:prefLabel "Amsterdam"@nl ; gvp:broaderPreferred tgn:2 ; foaf:focus tgn:1-place .
  tgn:1-place wgs:lat 52.35 ; wgs:long 4.916667 .
  tgn:2 skos:prefLabel "North Holland"@en .`);

const OBO = 'http://purl.obolibrary.org/obo/';
const SOIL = { iri: `${OBO}ENVO_1`, label: ['soil'] };
const CHERNOZEM = {
  iri: `${OBO}ENVO_2`,
  curie: 'ENVO:2',
  label: ['chernozem'],
  definition: [{ type: ['reification'], value: 'A black soil.', axioms: [] }],
  synonym: ['black earth', { type: ['reification'], value: 'boroll' }],
  directParent: [SOIL.iri],
  ontologyPreferredPrefix: 'ENVO',
};

const MUSEUM = {
  id: 'https://ror.org/000000001',
  established: 1800,
  types: ['archive'],
  names: [
    { value: 'RMA', lang: null, types: ['acronym'] },
    { value: 'Rijksmuseum', lang: null, types: ['ror_display', 'label'] },
    { value: 'Reichsmuseum', lang: 'de', types: ['label'] },
  ],
  links: [
    { type: 'wikipedia', value: 'https://en.wikipedia.org/wiki/Rijksmuseum' },
    { type: 'website', value: 'https://www.rijksmuseum.nl' },
  ],
  locations: [{ geonames_id: 2759794, geonames_details: { name: 'Amsterdam', country_name: 'The Netherlands' } }],
  relationships: [
    { type: 'related', id: 'https://ror.org/000000002', label: 'A partner' },
    { type: 'parent', id: 'https://ror.org/000000003', label: 'A ministry' },
  ],
  external_ids: [
    { type: 'isni', preferred: null, all: ['0000 0001'] },
    { type: 'wikidata', preferred: null, all: ['Q190804', 'Q1'] },
  ],
};

/** ORCID's own example record. */
const CARBERRY = {
  'orcid-id': '0000-0002-1825-0097',
  'given-names': 'Josiah',
  'family-names': 'Carberry',
  'credit-name': null,
  'other-name': ['J. Carberry'],
  email: [],
  'institution-name': ['Brown University', 'Wesleyan University'],
};

const WORK = {
  DOI: '10.1000/a(1):2',
  type: 'journal-article',
  title: ['On\n   water'],
  issued: { 'date-parts': [[1970, 8]] },
};

export const AUTHORITY_ROUTES = [
  [
    /^\/id\.loc\.gov\/authorities\/names\/suggest2$/,
    () => {
      const hit = {
        uri: MELVILLE,
        aLabel: 'Melville, Herman, 1819-1891',
        vLabel: '',
        more: { occupations: ['Novelists'] },
      };
      return json({ count: 2, hits: [hit, { ...hit, vLabel: 'Melvill, German' }] });
    },
  ],
  [
    /^\/id\.loc\.gov\/authorities\/names\/n1\.rdf$/,
    () =>
      turtle(`<${MELVILLE}> a mads:PersonalName ; mads:authoritativeLabel "Melville, Herman, 1819-1891" ;
        mads:hasVariant [ mads:variantLabel "Melvill, German" ] ; mads:identifiesRWO <http://id.loc.gov/rwo/agents/n1> ;
        mads:hasExactExternalAuthority <http://viaf.org/viaf/27068555> .
        <http://id.loc.gov/rwo/agents/n1> mads:birthDate "1819-08-01"^^<http://id.loc.gov/datatypes/edtf/EDTF> .`),
  ],
  [
    /^\/id\.loc\.gov\/authorities\/subjects\/suggest2$/,
    () => json({ count: 1, hits: [{ uri: WHALING, aLabel: 'Whaling' }] }),
  ],
  [
    /^\/id\.loc\.gov\/authorities\/subjects\/sh1\.rdf$/,
    () =>
      turtle(
        `<${WHALING}> skos:prefLabel "Whaling"@en ; skos:broader <${WHALING}0> . <${WHALING}0> skos:prefLabel "Fisheries"@en .`,
      ),
  ],
  [
    /^\/services\.getty\.edu\/vocab\/reconcile\/$/,
    (parameters) => json({ q0: { result: [GETTY_HITS[JSON.parse(parameters.get('queries')).q0.type]] } }),
  ],
  [/^\/vocab\.getty\.edu\/aat\/2\.ttl$/, () => turtle('aat:2 rdfs:label "print"@en ; skos:prefLabel "prints"@en .')],
  [/^\/vocab\.getty\.edu\/(aat|ulan|tgn)\/\d+\.ttl$/, () => GETTY],
  [
    /^\/api\.finto\.fi\/rest\/v1\/search$/,
    () =>
      json({ results: [{ uri: 'http://www.yso.fi/onto/yso/p1', prefLabel: 'archaeology', lang: 'en', vocab: 'yso' }] }),
  ],
  [
    /^\/api\.finto\.fi\/rest\/v1\/yso\/data$/,
    () =>
      turtle(`yso:p1 skos:prefLabel "archaeology"@en, "arkeologia"@fi ; skos:broader yso:p2 .
        yso:p2 skos:prefLabel "humanities"@en .`),
  ],
  [
    /^\/www\.ebi\.ac\.uk\/ols4\/api\/v2\/classes$/,
    (parameters) => json({ totalElements: 1, elements: [parameters.get('iri') === SOIL.iri ? SOIL : CHERNOZEM] }),
  ],
  [/^\/api\.ror\.org\/v2\/organizations$/, () => json({ number_of_results: 1, items: [MUSEUM] })],
  [/^\/api\.ror\.org\/v2\/organizations\/000000001$/, () => json(MUSEUM)],
  [/^\/pub\.orcid\.org\/v3\.0\/expanded-search\/$/, () => json({ 'expanded-result': [CARBERRY], 'num-found': 1 })],
  [/^\/api\.crossref\.org\/works$/, () => json({ message: { 'total-results': 1, items: [WORK] } })],
  [
    /^\/api\.crossref\.org\/v1\/works\/10\.1000\/a\(1\)%3A2\/transform$/,
    () => turtle('<http://dx.doi.org/10.1000/a(1):2> dct:title "On water" ; dct:date "1970-08"^^xsd:gYearMonth .'),
  ],
];

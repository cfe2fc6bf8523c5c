import { openText } from '../../document/testing/open-text.ts';
import { localName } from '../../rdf/prefixes.ts';
import { SearchIndex } from '../search-index.ts';

export const PREFIXES = `
@prefix ex: <http://example.org/> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
`;

export const BOOKS = `
ex:p1 a foaf:Person ; foaf:name "Herman Melville" ; ex:born "1819-08-01"^^xsd:date ; ex:birthPlace ex:c1 .
ex:p2 a foaf:Person ; foaf:name "Herman Wouk", "Lewis Melville" ; ex:born "1915"^^xsd:gYear .
ex:b1 a ex:Book ; rdfs:label "Moby-Dick; or, The Whale" ; ex:author ex:p1 ; ex:year 1851 ; ex:genre "Adventure" ;
  ex:keywords "sea", "storm" ; ex:price 9.50 .
ex:b2 a ex:Book ; rdfs:label "The Caine Mutiny" ; ex:author ex:p2 ; ex:year 1951 ; ex:genre "Drama" ;
  ex:keywords "storm at sea" ; ex:price 12 .
ex:b3 a ex:Book ; rdfs:label "Letters" ; ex:year 1900 ;
  ex:author [ foaf:name "Allan Melville" ; ex:born 1823 ], [ foaf:name "Maria Gansevoort" ; ex:born 1791 ] .
ex:c1 rdfs:label "New York" ; ex:low -26 .
<https://sws.geonames.org/2657896/> rdfs:label "Zürich" .
ex:c3 rdfs:label "東京都"@ja .
`;

/** An index of some Turtle or TriG, with `ranked` and `find`, which give the local names of the hits by rank and sorted. */
export async function indexOf(text = BOOKS, options = {}) {
  const document = await openText(PREFIXES + text, 'test.trig');
  const index = new SearchIndex(document.graph, { prefixes: () => document.prefixes, ...options });
  const ranked = async (request) => {
    const reply = await index.search({ pageSize: 100, ...(typeof request === 'string' ? { q: request } : request) });
    return reply.hits.map(({ link }) => localName(link));
  };
  const find = async (request) => (await ranked(request)).sort();
  return { document, index, ranked, find };
}

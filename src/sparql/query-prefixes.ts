import type { Prefixes } from '../rdf/prefixes.ts';
import { WELL_KNOWN_PREFIXES } from '../rdf/well-known-prefixes.ts';

const WIKIDATA = 'http://www.wikidata.org/';

/** Those that Wikidata's query service declares for its own data, and so its example queries leave out. */
const WIKIDATA_PREFIXES: Prefixes = {
  p: `${WIKIDATA}prop/`,
  ps: `${WIKIDATA}prop/statement/`,
  psv: `${WIKIDATA}prop/statement/value/`,
  psn: `${WIKIDATA}prop/statement/value-normalized/`,
  pq: `${WIKIDATA}prop/qualifier/`,
  pqv: `${WIKIDATA}prop/qualifier/value/`,
  pqn: `${WIKIDATA}prop/qualifier/value-normalized/`,
  pr: `${WIKIDATA}prop/reference/`,
  prv: `${WIKIDATA}prop/reference/value/`,
  prn: `${WIKIDATA}prop/reference/value-normalized/`,
  wdtn: `${WIKIDATA}prop/direct-normalized/`,
  wdno: `${WIKIDATA}prop/novalue/`,
  wds: `${WIKIDATA}entity/statement/`,
  wdv: `${WIKIDATA}value/`,
  wdref: `${WIKIDATA}reference/`,
  wdata: `${WIKIDATA}wiki/Special:EntityData/`,
  wikibase: 'http://wikiba.se/ontology#',
  bd: 'http://www.bigdata.com/rdf#',
};

/** The prefixes that a query may use without declaring them. The document's own win. */
export function queryPrefixes(documentPrefixes: Prefixes = {}): Prefixes {
  // The first spread only sets the order, so that the document's prefixes are the ones that shorten an IRI.
  return { ...documentPrefixes, ...WIKIDATA_PREFIXES, ...WELL_KNOWN_PREFIXES, ...documentPrefixes };
}

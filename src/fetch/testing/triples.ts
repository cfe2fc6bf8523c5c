import { Parser } from 'n3';
import { termText } from '../../rdf/term-text.ts';
import { factory } from '../../rdf/terms.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';

const USED = ['rdf', 'rdfs', 'owl', 'xsd', 'foaf', 'schema', 'skos', 'dc', 'dcterms', 'wd', 'wdt', 'dbp'];
const PREFIXES = {
  '': 'http://example.org/',
  ...Object.fromEntries(USED.map((name) => [name, WELL_KNOWN_PREFIXES[name]])),
};

/** TriG with `:` and the usual prefixes declared. */
export const withPrefixes = (text) =>
  `${Object.entries(PREFIXES)
    .map(([name, iri]) => `@prefix ${name}: <${iri}>.`)
    .join(' ')}\n${text}`;

export const parse = (text) => new Parser({ factory, blankNodePrefix: '' }).parse(withPrefixes(text));

export const lineOf = ({ subject, predicate, object, graph }) =>
  [subject, predicate, object, graph]
    .map((term) => termText(term, PREFIXES))
    .join(' ')
    .trim();

export const linesOf = (quads) => Array.from(quads, lineOf);

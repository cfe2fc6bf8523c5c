import published from '@zazuko/prefixes/prefixes';
import { DC, DCTERMS, RDF_TYPE } from './namespaces.ts';
import { namespaceOf, type Prefixes, shrinkIri } from './prefixes.ts';
import type { Quad, Term } from './terms.ts';

/** Where two prefixes share a namespace, the earlier one is used to shorten IRIs. */
export const WELL_KNOWN_PREFIXES: Prefixes = {
  dc: DC,
  ...published,
  dct: DCTERMS,
  wd: 'http://www.wikidata.org/entity/',
  wdt: 'http://www.wikidata.org/prop/direct/',
  dbr: 'http://dbpedia.org/resource/',
  dbp: 'http://dbpedia.org/property/',
  dbpprop: 'http://dbpedia.org/property/',
  gndo: 'https://d-nb.info/standards/elementset/gnd#',
};

/** The well-known prefixes that these quads could use and that `declared` has neither by name nor by namespace. */
export function missingPrefixes(quads: Iterable<Quad>, declared: Prefixes): Prefixes {
  const missing: Record<string, string> = {};
  const seen = new Set<string>();
  const visit = (term: Term): void => {
    if (term.termType === 'Quad') {
      for (const part of [term.subject, term.predicate, term.object]) visit(part);
    } else if (term.termType === 'Literal') {
      if (!isImpliedDatatype(term.datatype.value)) visit(term.datatype);
    } else if (term.termType === 'NamedNode' && !seen.has(term.value)) {
      seen.add(term.value);
      if (term.value === RDF_TYPE || shrinkIri(term.value, declared)) return;
      const prefix = shrinkIri(term.value, WELL_KNOWN_PREFIXES)?.split(':', 1)[0];
      if (prefix && namespaceOf(prefix, declared) === undefined) missing[prefix] = WELL_KNOWN_PREFIXES[prefix];
    }
  };
  for (const quad of quads) visit(quad);
  return missing;
}

/** Datatypes that Turtle writes without naming them. */
const isImpliedDatatype = (iri: string): boolean =>
  /#(?:string|langString|dirLangString|integer|decimal|boolean)$/.test(iri);

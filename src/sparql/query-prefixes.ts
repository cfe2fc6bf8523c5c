import type { Prefixes } from '../rdf/prefixes.ts';
import { WELL_KNOWN_PREFIXES } from '../rdf/well-known-prefixes.ts';

/** The prefixes that a query may use without declaring them. The document's own win. */
export function queryPrefixes(documentPrefixes: Prefixes = {}): Prefixes {
  // The first spread only sets the order, so that the document's prefixes are the ones that shorten an IRI.
  return { ...documentPrefixes, ...WELL_KNOWN_PREFIXES, ...documentPrefixes };
}

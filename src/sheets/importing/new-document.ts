import { RDF_TYPE } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { type Quad, quadOf, termKey } from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import type { SheetMapping } from '../mapping/mapping.ts';

/** One quad for each predicate, class and datatype, as only those are worth a prefix. */
export function vocabularyOf(quads: readonly Quad[]): Quad[] {
  const found = new Map<string, Quad>();
  for (const { predicate, object } of quads) {
    if (!found.has(predicate.value)) found.set(predicate.value, quadOf(predicate, predicate, predicate));
    if (object.termType === 'Literal' && termKey(object).endsWith('"')) continue;
    const term = object.termType === 'Literal' ? object.datatype : predicate.value === RDF_TYPE ? object : predicate;
    if (!found.has(term.value)) found.set(term.value, quadOf(predicate, predicate, object));
  }
  return [...found.values()];
}

/** The prefixes of a document that is made from a sheet: `ex:` for its own resources, and the vocabularies' own. */
export function prefixesOfSheet(quads: readonly Quad[], mapping: SheetMapping): Prefixes {
  const own = /^[^{]*[/#]/.exec(mapping.pattern ?? mapping.namespace ?? '')?.[0];
  const declared = { ...(own && { ex: own }), ...mapping.prefixes };
  return { ...declared, ...missingPrefixes(vocabularyOf(quads), declared) };
}

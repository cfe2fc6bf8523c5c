/**
 * The links around a resource, in bundles: one for each predicate and direction. A bundle's size comes from the index's
 * counts, so a hub costs nothing until it is unfolded. An OWL restriction is read as a link by its property.
 */
import type { Graph } from '../document/graph.ts';
import type { TermId } from '../document/term-id.ts';
import { OWL, RDF, RDFS } from '../rdf/namespaces.ts';
import { knownInverse } from './habits/inverses.ts';
import { idOfIri } from './habits/sample.ts';
import { isDescribed } from './hierarchy/ancestors.ts';

export interface LinkBundle {
  readonly predicate: TermId;
  readonly isIncoming: boolean;
  /** For restrictions: `some` or `only`. */
  readonly quantifier?: string;
  readonly size: number;
  /** What the document describes comes first. */
  readonly ends: () => TermId[];
}

const QUANTIFIERS = { some: `${OWL}someValuesFrom`, only: `${OWL}allValuesFrom` };
/** Links that only spell out an axiom or a list, and would bury the others. */
const PLUMBING = [`${OWL}annotatedSource`, `${OWL}annotatedTarget`, `${RDF}first`, `${RDF}rest`];
/** A larger bundle is only counted. */
const MAX_READ = 2000;

export function bundlesAround(graph: Graph, node: TermId): LinkBundle[] {
  const { index, terms } = graph;
  const id = (iri: string): TermId => idOfIri(graph, iri);
  const subClassOf = id(`${RDFS}subClassOf`);
  const onProperty = id(`${OWL}onProperty`);
  const ordered = (ends: TermId[]): TermId[] => [
    ...ends.filter((end) => isDescribed(graph, end)),
    ...ends.filter((end) => !isDescribed(graph, end)),
  ];
  const restrictions = new Map<string, Omit<LinkBundle, 'size' | 'ends'> & { readonly found: TermId[] }>();
  const restrict = (restriction: TermId, quantifier: string, isIncoming: boolean, ends: TermId[]): boolean => {
    const [predicate] = index.objects(restriction, onProperty);
    if (!predicate || ends.length === 0) return false;
    const key = `${predicate} ${quantifier} ${isIncoming}`;
    if (!restrictions.has(key)) restrictions.set(key, { predicate, quantifier, isIncoming, found: [] });
    restrictions.get(key)?.found.push(...ends);
    return true;
  };
  const isRestriction = (end: TermId): boolean =>
    Object.entries(QUANTIFIERS).some(([word, iri]) => restrict(end, word, false, index.objects(end, id(iri))));

  const bundles: LinkBundle[] = [];
  for (const predicate of index.predicates(node)) {
    const ends = index
      .objects(node, predicate)
      .filter((end) => !/^["[]/.test(terms.key(end)) && !(predicate === subClassOf && isRestriction(end)));
    if (ends.length > 0) bundles.push({ predicate, isIncoming: false, size: ends.length, ends: () => ordered(ends) });
  }
  for (const predicate of index.ids('pos')) {
    const size = index.count('pos', predicate, node);
    if (size === 0) continue;
    const iri = terms.key(predicate);
    if (PLUMBING.includes(iri)) continue;
    const list = (): TermId[] => index.subjects(predicate, node);
    if (size > MAX_READ) {
      bundles.push({ predicate, isIncoming: true, size, ends: list });
      continue;
    }
    const inverse = knownInverse(graph, iri);
    const word = Object.entries(QUANTIFIERS).find(([, quantifier]) => quantifier === iri)?.[0];
    // A link that is stated both ways is drawn once.
    const ends = list().filter(
      (end) =>
        !(inverse && index.has(node, id(inverse), end)) &&
        !(word && restrict(end, word, true, index.subjects(subClassOf, end))),
    );
    if (ends.length > 0) bundles.push({ predicate, isIncoming: true, size: ends.length, ends: () => ends });
  }
  for (const { found, ...bundle } of restrictions.values()) {
    const ends = [...new Set(found)];
    bundles.push({ ...bundle, size: ends.length, ends: () => ordered(ends) });
  }
  return bundles.sort((a, b) => Number(a.isIncoming) - Number(b.isIncoming));
}

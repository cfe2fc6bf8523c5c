import { LABEL_PREDICATES, RDF_TYPE } from '../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term, type TermKey, termKey } from '../rdf/terms.ts';

const LABELS = new Set(LABEL_PREDICATES);

export const isLabel = ({ predicate, object }: Quad): boolean =>
  object.termType === 'Literal' && LABELS.has(predicate.value);

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const bySubject = (quads: Iterable<Quad>): Map<TermKey, Quad[]> =>
  groupBy(quads, (quad) => termKey(quad.subject));

/** A resource's own triples, those of the blank nodes under it, and the labels of what they link to, classes aside. */
export function describeFrom(resource: Term, quadsOf: (subject: Term) => readonly Quad[]): Quad[] {
  const own: Quad[] = [];
  const labels: Quad[] = [];
  const seen = new Set([termKey(resource)]);
  const subjects = [resource];
  for (const subject of subjects) {
    for (const quad of quadsOf(subject)) {
      own.push(quad);
      const { object } = quad;
      if (object.termType === 'Literal' || seen.has(termKey(object))) continue;
      if (object.termType === 'NamedNode' && quad.predicate.value === RDF_TYPE) continue;
      seen.add(termKey(object));
      if (object.termType === 'BlankNode') subjects.push(object);
      else for (const label of quadsOf(object)) if (isLabel(label)) labels.push(label);
    }
  }
  return [...own, ...labels].map(({ subject, predicate, object }) => quadOf(subject, predicate, object));
}

export function descriptionOf(iri: string, quads: Iterable<Quad>): Quad[] {
  const groups = bySubject(quads);
  return describeFrom(factory.namedNode(iri), (subject) => groups.get(termKey(subject)) ?? []);
}

/** The quads with one resource in the place of another, as subject and as object. */
export function renamed(quads: readonly Quad[], from: Term, to: Term): Quad[] {
  const swap = (term: Term): Term => (term.equals(from) ? to : term);
  return quads.map(({ subject, predicate, object, graph }) => quadOf(swap(subject), predicate, swap(object), graph));
}

import { groupBy } from '../rdf/group-by.ts';
import { LABEL_PREDICATES, RDF_TYPE } from '../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term, type TermKey, termKey } from '../rdf/terms.ts';

const LABELS = new Set(LABEL_PREDICATES);

export const isLabel = ({ predicate, object }: Quad): boolean =>
  object.termType === 'Literal' && LABELS.has(predicate.value);

export const bySubject = (quads: Iterable<Quad>): Map<TermKey, Quad[]> =>
  groupBy(quads, (quad) => termKey(quad.subject));

/** Whether it is another named resource's link to this one. */
export const pointsTo = (resource: Term, { subject, object }: Quad): boolean =>
  object.equals(resource) && subject.termType === 'NamedNode' && !subject.equals(resource);

/**
 * A resource's own triples, those of the blank nodes under it, any `incoming` links, and the labels of what stands at
 * the other end of each link, classes aside. A named value of a predicate in `follow` is taken whole, like a blank one.
 */
export function describeFrom(
  resource: Term,
  quadsOf: (subject: Term) => readonly Quad[],
  incoming: readonly Quad[] = [],
  follow: readonly string[] = [],
): Quad[] {
  const own: Quad[] = [];
  const subjects = [resource];
  const linked = new Map(incoming.map(({ subject }): [TermKey, Term] => [termKey(subject), subject]));
  const seen = new Set([termKey(resource)]);
  for (const subject of subjects) {
    for (const quad of quadsOf(subject)) {
      own.push(quad);
      const { predicate, object } = quad;
      if (object.termType === 'Literal' || seen.has(termKey(object))) continue;
      if (object.termType === 'BlankNode' || follow.includes(predicate.value)) {
        seen.add(termKey(object));
        subjects.push(object);
      } else if (predicate.value !== RDF_TYPE) linked.set(termKey(object), object);
    }
  }
  const labels = [...linked.values()].flatMap((other) => quadsOf(other).filter(isLabel));
  return [...own, ...incoming, ...labels].map(({ subject, predicate, object }) => quadOf(subject, predicate, object));
}

export function descriptionOf(
  iri: string,
  quads: readonly Quad[],
  withIncoming: boolean = false,
  follow: readonly string[] = [],
): Quad[] {
  const resource = factory.namedNode(iri);
  const groups = bySubject(quads);
  const incoming = withIncoming ? quads.filter((quad) => pointsTo(resource, quad)) : [];
  return describeFrom(resource, (subject) => groups.get(termKey(subject)) ?? [], incoming, follow);
}

/** The quads with one resource in the place of another, as subject and as object. */
export function renamed(quads: readonly Quad[], from: Term, to: Term): Quad[] {
  const swap = (term: Term): Term => (term.equals(from) ? to : term);
  return quads.map(({ subject, predicate, object, graph }) => quadOf(swap(subject), predicate, swap(object), graph));
}

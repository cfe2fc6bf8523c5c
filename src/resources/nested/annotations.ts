/**
 * What is said about a triple, in any of three styles: an `owl:Axiom`, an `rdf:Statement`, or an RDF 1.2 reifier. Each
 * repeats the triple, so an edit of the triple alone would cut the annotation loose. An axiom about a class expression
 * usually holds a copy of the expression, made of other blank nodes, and is then found by structure.
 */
import type { Change } from '../../document/change.ts';
import type { Graph } from '../../document/graph.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { OWL, RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadKey, quadOf, type Term, termKey } from '../../rdf/terms.ts';
import { copyOf, type QuadsOfSubject, quadsOfSubjectIn, readTree, structureOf } from './tree.ts';
import { TreeEdit } from './tree-edit.ts';

const REIFIES = `${RDF}reifies`;
const STYLES = [
  { type: `${OWL}Axiom`, links: ['Source', 'Property', 'Target'].map((part) => `${OWL}annotated${part}`) },
  { type: `${RDF}Statement`, links: ['subject', 'predicate', 'object'].map((part) => RDF + part) },
];
const LINKS = new Set([REIFIES, ...STYLES.flatMap(({ links }) => links)]);
const TYPES = new Set([`${OWL}Annotation`, ...STYLES.map(({ type }) => type)]);

const idOf = (graph: Graph, iri: string): number => graph.terms.find(factory.namedNode(iri));
const isUsed = (graph: Graph, predicate: string): boolean => graph.index.count('pos', idOf(graph, predicate)) > 0;
const tripleOf = ({ subject, predicate, object }: Quad): Quad => quadOf(subject, predicate, object);

export const isAnnotationLink = (predicate: string): boolean => LINKS.has(predicate);

/** Whether a triple only ties an annotation to what it is about. */
export const isAnnotationFrame = ({ predicate, object }: Quad): boolean =>
  LINKS.has(predicate.value) || (predicate.value === RDF_TYPE && TYPES.has(object.value));

/** The nodes that carry annotations of this triple. */
export function annotationsOf(graph: Graph, quad: Quad): Term[] {
  const { terms, index } = graph;
  const [subject, predicate, object] = [quad.subject, quad.predicate, quad.object].map((term) => terms.find(term));
  const shapeOf = (term: Term): string => structureOf(readTree(term, quadsOfSubjectIn(graph)));
  const isTarget = (id: number): boolean =>
    id === object || (quad.object.termType === 'BlankNode' && shapeOf(terms.term(id)) === shapeOf(quad.object));
  const found = STYLES.flatMap(({ links }) => {
    const [source, property, target] = links.map((iri) => idOf(graph, iri));
    return index
      .subjects(source, subject)
      .filter((node) => index.has(node, property, predicate) && index.objects(node, target).some(isTarget));
  });
  if (isUsed(graph, REIFIES)) found.push(...index.subjects(idOf(graph, REIFIES), terms.find(tripleOf(quad))));
  return [...new Set(found)].map((id) => terms.term(id));
}

/** Makes a node to annotate the triple with, in the style that the document has, else the one that suits it. */
export function startAnnotation(graph: Graph, edit: TreeEdit, quad: Quad): Term {
  const node = edit.blank();
  const say = (predicate: string, term: Term): void =>
    edit.attach(node, factory.namedNode(predicate), copyOf(readTree(term, quadsOfSubjectIn(graph))), quad.graph);
  const isOntology = graph.index.count('pos', idOf(graph, RDF_TYPE), idOf(graph, `${OWL}Ontology`)) > 0;
  if (isUsed(graph, REIFIES)) {
    say(REIFIES, tripleOf(quad));
    return node;
  }
  const { type, links } = STYLES.find((style) => isUsed(graph, style.links[0])) ?? STYLES[isOntology ? 0 : 1];
  const state = (at: number, term: Term): void =>
    edit.add(quadOf(node, factory.namedNode(links[at]), term, quad.graph));
  say(RDF_TYPE, factory.namedNode(type));
  state(0, quad.subject);
  state(1, quad.predicate);
  if (type === STYLES[0].type) say(links[2], quad.object);
  else state(2, quad.object);
  return node;
}

/** The triples that a change removes, and those that hold a blank node whose content it alters. */
function touchedBy(graph: Graph, { removed, added }: Change): Quad[] {
  const touched = new Map(removed.map((quad) => [quadKey(quad), quad]));
  const nodes = new Set<number>();
  const climb = ({ subject }: Quad): unknown =>
    subject.termType === 'BlankNode' && nodes.add(graph.terms.find(subject));
  for (const quad of [...removed, ...added]) climb(quad);
  for (const node of nodes) {
    for (const holder of graph.quads(graph.rowsWith('object', node))) {
      if (LINKS.has(holder.predicate.value)) continue;
      touched.set(quadKey(holder), holder);
      climb(holder);
    }
  }
  return [...touched.values()];
}

/**
 * The change, with annotations following the triples that it edits in place, and going with those that it removes. A
 * named annotation is a resource in its own right, and stays. So does one that the change already sees to.
 */
export function withAnnotationsFollowing(graph: Graph, change: Change): Change {
  if (change.origin || ![REIFIES, ...STYLES.map(({ links }) => links[0])].some((iri) => isUsed(graph, iri)))
    return change;
  const before = quadsOfSubjectIn(graph);
  const gone = new Set(change.removed.map(quadKey));
  const arriving = groupBy(change.added, ({ subject }) => termKey(subject));
  const after: QuadsOfSubject = (subject) => [
    ...before(subject).filter((quad) => !gone.has(quadKey(quad))),
    ...(arriving.get(termKey(subject)) ?? []),
  ];
  const byRow = new Map(change.added.map((quad, at) => [change.rows?.[at], quad]));
  const edit = new TreeEdit(graph, structureOf, change);

  for (const old of touchedBy(graph, change)) {
    const nodes = annotationsOf(graph, old);
    if (nodes.length === 0) continue;
    const now = after(old.subject).find((quad) => tripleOf(quad).equals(tripleOf(old))) ?? byRow.get(graph.rowOf(old));
    for (const node of nodes) {
      const links = before(node).filter(({ predicate }) => LINKS.has(predicate.value));
      if (links.some((link) => gone.has(quadKey(link)))) continue;
      const reifying = links.filter(({ predicate }) => predicate.value === REIFIES);
      const own = links.filter((link) => !reifying.includes(link) || link.object.equals(tripleOf(old)));
      if (now) for (const link of own) follow(link, old, now);
      else if (reifying.length > 1) for (const link of own) edit.remove(link);
      else if (node.termType === 'BlankNode') edit.drop(readTree(node, before));
    }
  }

  function follow(link: Quad, old: Quad, now: Quad): void {
    const position = Math.max(...STYLES.map(({ links }) => links.indexOf(link.predicate.value)));
    if (position < 2) edit.replace(link, position < 0 ? tripleOf(now) : position ? now.predicate : now.subject);
    else if (old.object.termType === 'BlankNode' && link.object.equals(old.object)) edit.replace(link, now.object);
    else edit.set(link, readTree(link.object, before), copyOf(readTree(now.object, after)));
  }

  const followed = { ...change, ...edit.change(change.label) };
  const hasGrown = followed.removed.length > change.removed.length || followed.added.length > change.added.length;
  return hasGrown ? followed : change;
}

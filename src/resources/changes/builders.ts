import type { Graph } from '../../document/graph.ts';
import { DEFAULT_GRAPH, type TermId } from '../../document/term-id.ts';
import { OWL, RDF_TYPE, RDFS, SKOS } from '../../rdf/namespaces.ts';
import { factory, type Literal, type NamedNode, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { statedInverse } from '../habits/inverses.ts';
import { labelHabit, SKOSXL, XL_LITERAL_FORM, XL_PREF_LABEL } from '../habits/labels.ts';
import { mintHabit, mintIri } from '../habits/minting.ts';
import { peersOf, sharedValues, valuesOf } from '../habits/peers.ts';
import { commonest, idOfIri } from '../habits/sample.ts';

const { namedNode } = factory;
const [BROADER, NARROWER, IN_SCHEME] = [`${SKOS}broader`, `${SKOS}narrower`, `${SKOS}inScheme`];
/** These say where a resource belongs. Other values that peers share, such as a date, would be made-up facts. */
const MEMBERSHIPS = [`${RDFS}isDefinedBy`, 'http://www.geneontology.org/formats/oboInOwl#hasOBONamespace'];

const isUsed = (graph: Graph, iri: string): boolean => graph.index.count('pos', idOfIri(graph, iri)) > 0;

/** The graph that describes the first of those resources that any graph describes. */
function homeOf(graph: Graph, ids: readonly TermId[]): Term {
  const rows =
    graph.namedGraphQuads > 0 ? ids.map((id) => graph.rowsWith('subject', id)).find(({ length }) => length) : [];
  const home = commonest((rows ?? []).map((row) => graph.rows.graphs[row])) ?? DEFAULT_GRAPH;
  return home === DEFAULT_GRAPH ? factory.defaultGraph() : graph.terms.term(home);
}

/** The graph in which a new triple about this resource belongs. */
export const graphOf = (graph: Graph, resource: Term): Term => homeOf(graph, [graph.terms.find(resource)]);

/** A link as the document would state it: with its inverse if it states those, and as `narrower` if it has only that. */
export function linkQuads(graph: Graph, subject: Term, predicate: string, object: Term, within?: Term): Quad[] {
  const [from, to] = [subject, object].map((term) => graph.terms.find(term));
  const forth = quadOf(subject, namedNode(predicate), object, within ?? homeOf(graph, [from, to]));
  const back = (inverse: string): Quad => quadOf(object, namedNode(inverse), subject, homeOf(graph, [to, from]));
  if (predicate === BROADER && !isUsed(graph, BROADER) && isUsed(graph, NARROWER)) return [back(NARROWER)];
  const inverse = graph.index.count('spo', to) > 0 ? statedInverse(graph, predicate) : undefined;
  return inverse ? [forth, back(inverse)] : [forth];
}

/** The predicate from a resource of this type to its parent. */
export function parentPredicate(type: string | undefined): string {
  if (type === `${OWL}Class` || type === `${RDFS}Class`) return `${RDFS}subClassOf`;
  return type?.endsWith('Property') ? `${RDFS}subPropertyOf` : BROADER;
}

export interface NewResourceRequest {
  readonly type?: string;
  /** The first gives a slug its words. `labelHabit` has the usual language. */
  readonly labels: readonly Literal[];
  /** A broader concept, a superclass, a superproperty, or the scheme of a top concept. */
  readonly parent?: Term;
  /** From child to parent; by default as the type implies. */
  readonly parentPredicate?: string;
  /** Minted when absent. */
  readonly iri?: NamedNode;
  /** As in `MintRequest`. */
  readonly fallback?: string;
  readonly taken?: Set<string>;
}

/** The quads that label a resource as its peers are labelled, with SKOS-XL resources if they have those. */
export function labelQuads(graph: Graph, resource: Term, request: NewResourceRequest, within: Term): Quad[] {
  const { type, labels, taken = new Set<string>() } = request;
  const { predicate, isXl } = labelHabit(graph, type);
  const say = (subject: Term, iri: string, object: Term): Quad => quadOf(subject, namedNode(iri), object, within);
  const plain = predicate === XL_PREF_LABEL ? [] : labels.map((label) => say(resource, predicate, label));
  if (!isXl) return plain;
  const labelType = `${SKOSXL}Label`;
  const habit = peersOf(graph, labelType).length > 0 ? mintHabit(graph, labelType) : undefined;
  const nodes = labels.map(({ value, language }) =>
    habit
      ? mintIri(graph, { label: `${value} ${language}`, taken }, habit)
      : factory.blankNode(`label-${crypto.randomUUID().slice(0, 8)}`),
  );
  return [
    ...plain,
    ...nodes.map((node) => say(resource, XL_PREF_LABEL, node)),
    ...nodes.flatMap((node, at) => [say(node, RDF_TYPE, namedNode(labelType)), say(node, XL_LITERAL_FORM, labels[at])]),
  ];
}

/** A new resource as its peers are: named, typed and labelled like them, in their scheme and their graph. */
export function newResourceQuads(graph: Graph, request: NewResourceRequest): { resource: NamedNode; quads: Quad[] } {
  const { type, labels, parent, fallback, taken = new Set<string>() } = request;
  const resource = request.iri ?? mintIri(graph, { type, label: labels[0]?.value ?? '', fallback, taken });
  const peers = type === undefined ? [] : peersOf(graph, type);
  const within = homeOf(graph, [...(parent ? [graph.terms.find(parent)] : []), ...peers.slice(0, 1)]);
  const say = (predicate: string, object: Term): Quad => quadOf(resource, namedNode(predicate), object, within);
  const link = (predicate: string, object: Term): Quad[] => linkQuads(graph, resource, predicate, object, within);

  const isTop = parent && valuesOf(graph, parent, RDF_TYPE).some(({ value }) => value === `${SKOS}ConceptScheme`);
  const inherited = parent ? (isTop ? [parent] : valuesOf(graph, parent, IN_SCHEME)) : [];
  const schemes = inherited.length > 0 ? inherited : sharedValues(graph, peers, IN_SCHEME, 0.8);
  const quads = [
    ...(type === undefined ? [] : [say(RDF_TYPE, namedNode(type))]),
    ...labelQuads(graph, resource, { ...request, taken }, within),
    ...(isUsed(graph, IN_SCHEME) ? schemes.map((scheme) => say(IN_SCHEME, scheme)) : []),
    ...MEMBERSHIPS.flatMap((iri) => sharedValues(graph, peers, iri, 0.8).map((value) => say(iri, value))),
  ];
  if (isTop && isUsed(graph, `${SKOS}hasTopConcept`) && !isUsed(graph, `${SKOS}topConceptOf`)) {
    quads.push(quadOf(parent, namedNode(`${SKOS}hasTopConcept`), resource, within));
  } else if (parent) {
    quads.push(...link(isTop ? `${SKOS}topConceptOf` : (request.parentPredicate ?? parentPredicate(type)), parent));
  }
  const isOwn = ({ subject }: Quad): number => Number(subject.equals(resource));
  return { resource, quads: quads.sort((a, b) => isOwn(b) - isOwn(a)) };
}

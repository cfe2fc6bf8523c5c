import type { Graph } from '../../document/graph.ts';
import type { TermId } from '../../document/term-id.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import type { Term } from '../../rdf/terms.ts';
import { idOfIri, sampleLinks, tally } from './sample.ts';

/** A sample of the named resources of a type; without one, of all that have a type. */
export function peersOf(graph: Graph, type?: string): TermId[] {
  const links = sampleLinks(graph, idOfIri(graph, RDF_TYPE), type === undefined ? undefined : idOfIri(graph, type));
  const subjects = new Set(links.map(([subject]) => subject));
  return [...subjects].filter((id) => graph.terms.term(id).termType === 'NamedNode');
}

export interface PeerField {
  readonly predicate: string;
  /** The share of the peers that have it, up to 1. */
  readonly share: number;
}

/** The predicates that resources of a type have, the commonest first, without `rdf:type`. */
export function peerFields(graph: Graph, type: string): PeerField[] {
  const peers = peersOf(graph, type);
  return tally(peers.flatMap((peer) => graph.index.predicates(peer)))
    .map(([id, count]) => ({ predicate: graph.terms.key(id), share: count / peers.length }))
    .filter(({ predicate }) => predicate !== RDF_TYPE);
}

/** The values of a predicate that at least that share of those resources have. */
export function sharedValues(graph: Graph, peers: readonly TermId[], predicate: string, share: number): Term[] {
  const id = idOfIri(graph, predicate);
  return tally(peers.flatMap((peer) => graph.index.objects(peer, id)))
    .filter(([, count]) => count >= peers.length * share)
    .map(([value]) => graph.terms.term(value));
}

export const valuesOf = (graph: Graph, resource: Term, predicate: string): Term[] =>
  graph.index.objects(graph.terms.find(resource), idOfIri(graph, predicate)).map((id) => graph.terms.term(id));

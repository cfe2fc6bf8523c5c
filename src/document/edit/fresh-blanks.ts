import { factory, mapTerms, type Quad, type Term } from '../../rdf/terms.ts';
import type { Graph } from '../graph.ts';
import { NO_TERM } from '../term-id.ts';

/** Relabels the blank nodes whose labels the graph has used, so that they stay nodes of their own. */
export function withFreshBlanks(graph: Graph, quads: readonly Quad[]): Quad[] {
  const renamed = new Map<string, Term>();
  const given = new Set<string>();
  const fresh = (node: Term): Term => {
    let blank = factory.blankNode(node.value);
    for (let suffix = 2; given.has(blank.value) || graph.terms.find(blank) !== NO_TERM; suffix++) {
      blank = factory.blankNode(`${node.value}_${suffix}`);
    }
    given.add(blank.value);
    renamed.set(node.value, blank);
    return blank;
  };
  return quads.map((quad) =>
    mapTerms(quad, (term) => (term.termType === 'BlankNode' ? (renamed.get(term.value) ?? fresh(term)) : term)),
  );
}

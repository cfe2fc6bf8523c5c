import type { Graph } from '../document/graph.ts';
import { RDF_TYPE } from '../rdf/namespaces.ts';
import { factory, type Term } from '../rdf/terms.ts';

const MOST = 2000;

/** The properties, or the classes, that a graph uses. */
export function vocabularyInUse({ store, terms }: Graph, kind: 'predicate' | 'class'): Term[] {
  const type = terms.find(factory.namedNode(RDF_TYPE));
  const ids = new Set<string>();
  for (const { predicates } of Object.values(store._graphs)) {
    for (const id in kind === 'class' ? predicates[type] : predicates) if (ids.size < MOST) ids.add(id);
  }
  return Array.from(ids, (id) => terms.term(Number(id))).filter(({ termType }) => termType === 'NamedNode');
}

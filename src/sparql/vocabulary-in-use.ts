import type { Graph } from '../document/graph.ts';
import { RDF_TYPE } from '../rdf/namespaces.ts';
import { factory, type Term } from '../rdf/terms.ts';

const MOST = 2000;

/** The properties, or the classes, that a graph uses. */
export function vocabularyInUse({ index, terms }: Graph, kind: 'predicate' | 'class'): Term[] {
  const type = terms.find(factory.namedNode(RDF_TYPE));
  const ids = index.ids('pos', kind === 'class' ? type : undefined).slice(0, MOST);
  return ids.map((id) => terms.term(id)).filter(({ termType }) => termType === 'NamedNode');
}

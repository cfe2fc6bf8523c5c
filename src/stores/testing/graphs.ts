import { Parser } from 'n3';
import { Graph } from '../../document/graph.ts';
import { factory } from '../../rdf/terms.ts';

export const parse = (trig) => new Parser({ factory, blankNodePrefix: '' }).parse(`@prefix : <http://e/> . ${trig}`);

export function graphOf(quads) {
  const graph = new Graph();
  for (const quad of typeof quads === 'string' ? parse(quads) : quads) graph.add(quad);
  return graph;
}

/** All that an Oxigraph store holds. */
export const contentOf = (store) => parse(store.dump({ format: 'application/trig' }));

export const numbered = (count) => Array.from({ length: count }, (_, n) => `:s${n} :p ${n} .`).join(' ');

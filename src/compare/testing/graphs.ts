import { Parser, Writer } from 'n3';
import { canonize } from 'rdf-canonize';
import { Graph } from '../../document/graph.ts';
import { mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory, quadOf, termKey } from '../../rdf/terms.ts';

export function graphOf(quads) {
  const graph = new Graph();
  for (const quad of quads) graph.add(quad);
  return graph;
}

/** TriG with `:` declared. Every reading gives other blank labels. */
export const trig = (text) => graphOf(new Parser({ factory }).parse(`@prefix : <x:> . ${text}`));

/** Seeded whole numbers below a limit. */
export function randomFrom(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * limit);
  };
}

/** The same graph in another order, with labels that the original gives to other nodes. */
export function respelled(quads, seed = 1) {
  const random = randomFrom(seed);
  const shuffled = [...quads];
  for (let at = shuffled.length - 1; at > 0; at--) {
    const other = random(at + 1);
    [shuffled[at], shuffled[other]] = [shuffled[other], shuffled[at]];
  }
  const labels = new Map();
  const labelOf = ({ value }) =>
    labels.get(value) ?? labels.set(value, factory.blankNode(`b${labels.size}`)).get(value);
  return graphOf(shuffled.map((quad) => mapBlankNodes(quad, labelOf)));
}

/** A copy of the graph with the changes made. Each removal must find its quad. */
export function changed(graph, ...changes) {
  const copy = graphOf(graph.quads());
  for (const { removed, added } of changes) {
    for (const quad of removed) {
      if (!copy.has(quad)) throw new Error(`Not there to remove: ${termKey(quad)}`);
      copy.remove(copy.rowOf(quad));
    }
    for (const quad of added) if (!copy.has(quad)) copy.add(quad);
  }
  return copy;
}

/** Canonical N-Quads by rdf-canonize, which knows no triple terms: each is spelt out as a node with three parts. */
export function canonical(graph) {
  const spelt = new Map();
  const quads = [];
  const plain = (term) => {
    if (term.termType === 'Literal' && term.language) return factory.literal(term.value, term.language);
    if (term.termType !== 'Quad') return term;
    const parts = [term.subject, term.predicate, term.object].map(plain);
    const key = parts.map(termKey).join(' ');
    if (!spelt.has(key)) {
      spelt.set(key, factory.blankNode(`triple${spelt.size}`));
      for (const [at, part] of parts.entries())
        quads.push(quadOf(spelt.get(key), factory.namedNode(`part:${at}`), part));
    }
    return spelt.get(key);
  };
  for (const quad of graph.quads()) quads.push(quadOf(quad.subject, quad.predicate, plain(quad.object), quad.graph));
  const text = new Writer({ format: 'N-Quads' }).quadsToString(quads);
  return canonize(text, { algorithm: 'RDFC-1.0', inputFormat: 'application/n-quads', maxWorkFactor: Infinity });
}

import { MAX_TRIPLES, MEGABYTE, megabytes } from '../rdf/formats/limits.ts';
import { plural } from '../task/plural.ts';
import { Problem } from '../task/problem.ts';
import type { Graph } from './graph.ts';

/** Bytes of Chromium's heap, rounded up from the dearest shapes of data. docs/limits.md has the method. */
const COST = { triple: 440, inNamedGraph: 450, term: 160, character: 2 };

/** What the store may take of a tab's 4 GB. The rest is for the search index, queries, history and saving. */
export const MAX_WEIGHT = 2600 * MEGABYTE;

function weightOf({ size, namedGraphQuads, terms }: Graph): number {
  return (
    size * COST.triple +
    namedGraphQuads * COST.inNamedGraph +
    terms.limit * COST.term +
    terms.characters * COST.character
  );
}

/** Refuses, before the tab runs out of memory, a graph that is too large with `extra` more triples. */
export function assertRoom(graph: Graph, extra: number = 0, maxWeight: number = MAX_WEIGHT): void {
  const isTooMany = graph.size + extra > MAX_TRIPLES;
  if (!isTooMany && weightOf(graph) + extra * (COST.triple + COST.term) <= maxWeight) return;
  const limit = isTooMany
    ? plural(MAX_TRIPLES, 'triple')
    : `${megabytes(maxWeight)} of memory, which this data reaches at about ${plural(graph.size, 'triple')}`;
  throw new Problem(`The document would be too large: the limit is ${limit}.`, {
    code: 'limit',
    hint: 'Split it, or load it into a SPARQL store and open a part from there.',
  });
}

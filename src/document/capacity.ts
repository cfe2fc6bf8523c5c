import { MAX_TRIPLES, MEGABYTE, megabytes } from '../formats/limits.ts';
import { Problem } from '../task/problem.ts';
import { plural } from '../text/plural.ts';
import type { Graph } from './graph.ts';

/** Bytes of Chromium's heap, rounded up from the dearest shapes of data. docs/internals/capacity.md has the method. */
const COST = { triple: 440, inNamedGraph: 450, term: 160, character: 2 };

/** The store's share of the heap. The rest is for the search index, queries, history and saving. */
const STORE_SHARE = 0.6;
const LARGEST_HEAP = 3760 * MEGABYTE;

let budget = STORE_SHARE * LARGEST_HEAP;

/** A computer with less memory gives a tab a smaller heap. Only the page can ask how large it is. */
export function setHeapLimit(bytes: number): void {
  budget = STORE_SHARE * Math.min(bytes, LARGEST_HEAP);
}

function weightOf({ size, namedGraphQuads, terms }: Graph): number {
  return (
    size * COST.triple +
    namedGraphQuads * COST.inNamedGraph +
    terms.limit * COST.term +
    terms.characters * COST.character
  );
}

export interface Demand {
  /** Triples about to be added. */
  readonly extra?: number;
  /** Another graph that is held meanwhile. */
  readonly beside?: Graph;
  readonly maxWeight?: number;
}

/** Refuses a graph that is growing too large, before the tab runs out of memory. */
export function assertRoom(graph: Graph, { extra = 0, beside, maxWeight = budget }: Demand = {}): void {
  const weight = weightOf(graph) + extra * (COST.triple + COST.term);
  const isTooMany = graph.size + extra > MAX_TRIPLES;
  if (isTooMany || weight > maxWeight) {
    const limit = isTooMany
      ? plural(MAX_TRIPLES, 'triple')
      : `${megabytes(maxWeight)} of memory, which this data reaches at about ${plural(graph.size, 'triple')}`;
    throw new Problem(`The document would be too large: the limit is ${limit}.`, {
      code: 'limit',
      hint: 'Split it, or load it into a SPARQL store and open a part from there.',
    });
  }
  if (beside && weight + weightOf(beside) > maxWeight) {
    throw new Problem('There is not enough memory to read this file while the other document is open.', {
      code: 'limit',
      hint: 'Choose Open › Close this document, then open the file again.',
    });
  }
}

// Apart from the dictionary, so that code which only compares ids does not load N3's store.

export type TermId = number;
export type IdQuad = readonly [subject: TermId, predicate: TermId, object: TermId, graph: TermId];

export const NO_TERM: TermId = 0;
export const DEFAULT_GRAPH: TermId = 1;
/**
 * The store uses ids as the keys of many small objects. V8 backs an object whose first key is below 1,024 with an
 * array that long, so a predicate with the id 900 would cost kilobytes for every triple. The ids below this go unused.
 */
export const FIRST_TERM: TermId = 1100;

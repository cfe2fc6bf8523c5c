/** How well a query names an entity. From `alias` up, a hit comes before all hits of a lower fit. */
export const NAME_FIT = {
  none: 0,
  /** All its words are in one name. */
  part: 1,
  /** It is a whole name, but for a wildcard, an unfinished word or another spelling. */
  alike: 2,
  /** It is a whole name other than a label, such as a `skos:altLabel`. */
  alias: 3,
  /** It has the words of a label in another order. */
  reordered: 4,
  label: 5,
  /** It is a label with its very punctuation, or the entity's IRI. */
  written: 6,
} as const;

/** 0 for the fits that only add to a score. */
export const tierOf = (fit: number): number => Math.max(0, fit - NAME_FIT.alike);

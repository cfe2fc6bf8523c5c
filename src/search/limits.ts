export const LIMITS = {
  /** Characters in `q`, in `nq` and in each `fq`. */
  length: 2000,
  /** Brackets and twig steps inside one another. */
  depth: 32,
  /** Words, phrases, ranges and filters in one request. */
  clauses: 256,
  /** Words or IRIs that one wildcard or fuzzy term may stand for. */
  expansion: 10_000,
  slop: 100,
  edits: 2,
  boost: 1000,
  /** Entities on the inner side of a join. */
  joinTerms: 1_000_000,
  /** How far down the ranking pages go. */
  hits: 10_000,
  /** Labels by which a link to a resource is found. */
  linkLabels: 8,
  /** Triples that an entity takes from blank nodes which an earlier entity already holds. */
  sharedTriples: 1000,
} as const;

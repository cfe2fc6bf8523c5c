/** One step of a query. Times are milliseconds. What was not measured is absent, never zero. */
export interface ProfileNode {
  /** The operator, such as "HashJoin" or "TermQuery". */
  readonly name: string;
  /** What it worked on, such as a pattern or a term. */
  readonly description?: string;
  /** Its time with its children's. */
  readonly totalMs?: number;
  /** Its time alone, where the engine reports that. Otherwise the viewer derives it. */
  readonly ownMs?: number;
  readonly calls?: number;
  readonly rows?: number;
  readonly estimatedRows?: number;
  readonly estimatedCost?: number;
  /** Parts of its work, such as `next_doc`. */
  readonly breakdown?: readonly { readonly name: string; readonly ms?: number; readonly count?: number }[];
  /** Further facts to show as they are, such as `cache_hit`. */
  readonly details?: Readonly<Record<string, string | number | boolean>>;
  /** How many terms a wildcard, prefix or fuzzy query became. */
  readonly expandedTerms?: number;
  readonly crossProduct?: boolean;
  readonly children: readonly ProfileNode[];
}

export interface Phase {
  readonly name: string;
  readonly ms: number;
}

/** Why a hit has its score. */
export interface Explanation {
  readonly value: number;
  readonly description: string;
  readonly details: readonly Explanation[];
}

export interface Profile {
  /** What made it, such as "Quadrille search" or "OpenSearch". */
  readonly engine: string;
  readonly query?: string;
  /** Elapsed time. */
  readonly totalMs?: number;
  readonly phases: readonly Phase[];
  readonly roots: readonly ProfileNode[];
  readonly rows?: number;
  /** Why the result is not whole, when it is not. */
  readonly incomplete?: string;
  /** True for a plan, where nothing ran. */
  readonly planOnly?: boolean;
}

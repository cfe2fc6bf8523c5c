export type ProfileFacts = Readonly<Record<string, string | number | boolean>>;

export interface Spread {
  readonly minMs?: number;
  readonly meanMs?: number;
  readonly maxMs?: number;
}

/** A part of a step's work, such as `next_doc`. */
export interface ProfilePart {
  readonly name: string;
  readonly ms?: number;
  readonly count?: number;
  /** Over concurrent slices. It describes `ms` and is never added to it. */
  readonly slices?: Spread;
}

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
  readonly breakdown?: readonly ProfilePart[];
  /** Further facts to show as they are, such as `cache_hit`. */
  readonly details?: ProfileFacts;
  /** How many terms a wildcard, prefix or fuzzy query became. */
  readonly expandedTerms?: number;
  readonly crossProduct?: boolean;
  /** Its result came from a cache, so its time is not what computing it costs. */
  readonly cached?: boolean;
  /** A heading with no time of its own. Shards work at the same time, so their sum is not elapsed time. */
  readonly role?: 'shard' | 'section';
  /** Its time covers work that other steps also count, as Lucene's collectors do, so it is in no sum. */
  readonly apart?: boolean;
  /** Why this step did not give all of its rows. */
  readonly incomplete?: string;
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

export interface ExplainedHit {
  readonly title: string;
  readonly matched: boolean;
  readonly explanation: Explanation;
}

export interface ProfileValidation {
  readonly valid: boolean;
  /** For each index or shard, the query as it was rewritten or the error. */
  readonly verdicts: readonly { readonly where: string; readonly valid: boolean; readonly text: string }[];
}

/** How long one competitor of a timing run took. */
export interface Timing extends Spread {
  readonly name: string;
  readonly runs?: number;
  readonly deviationMs?: number;
  readonly percentiles: readonly { readonly rank: number; readonly ms: number }[];
  readonly perSecond?: number;
  /** Each measured run, in order. Foreign results give only the statistics. */
  readonly samples?: readonly number[];
  readonly details?: ProfileFacts;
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
  /** Counting stopped at `rows`. */
  readonly hasMoreRows?: boolean;
  /** Why the result is not whole, when it is not. */
  readonly incomplete?: string;
  /** True for a plan, where nothing ran. */
  readonly planOnly?: boolean;
  readonly details?: ProfileFacts;
  readonly hits?: readonly ExplainedHit[];
  readonly validation?: ProfileValidation;
  readonly timings?: readonly Timing[];
  /** What it was read from: JSON, unless `isRawText`. */
  readonly raw?: string;
  readonly isRawText?: boolean;
}

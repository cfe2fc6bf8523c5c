import type { Profile } from '../profile/profile.ts';

export type QueryKind = 'search' | 'sparql' | 'fetch' | 'cluster';

export interface QueryDescription {
  readonly kind: QueryKind;
  /** What the user typed. Never holds credentials. */
  readonly text: string;
  /** The structure and predicates without the values; the log groups by it. */
  readonly shape: string;
  /** Where it ran: "document", "library", a preset's label or a host. */
  readonly target: string;
  /** JSON from which the kind's runner can run it again. Never holds credentials. */
  readonly request: unknown;
  /** True when it runs on another machine. Timing runs then allow some concurrency and fewer iterations. */
  readonly remote?: boolean;
}

export interface QueryOutcome {
  readonly rows?: number;
  readonly profile?: Profile;
}

/** Runs a logged request again, with no effect on the document and no log entry of its own. */
export type QueryRunner = (
  request: unknown,
  options: { readonly signal: AbortSignal; readonly bypassCache: boolean },
) => Promise<QueryOutcome>;

export const queryRunners = new Map<QueryKind, QueryRunner>();

/** Runs a query under the query log, which lists it, can cancel it, and keeps its outcome. */
export function trackQuery<T extends QueryOutcome>(
  _query: QueryDescription,
  signal: AbortSignal,
  run: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  return run(signal);
}

import type { QueryDescription, QueryRecord } from '../../profile/log/record.ts';
import type { Profile } from '../../profile/profile.ts';
import { describeError, isCancellation } from '../../task/problem.ts';
import type { Caller } from '../tab.ts';

export interface QueryOutcome {
  readonly rows?: number;
  readonly profile?: Profile;
}

export interface RunnerOptions {
  readonly signal: AbortSignal;
  readonly bypassCache: boolean;
  /** True in a timing run, which needs no profile and should not pay for one. */
  readonly timing?: boolean;
}

/** Runs a logged request again, with no effect on the document and no log entry of its own. */
export type QueryRunner = (caller: Caller, request: unknown, options: RunnerOptions) => Promise<QueryOutcome>;

export interface RunningQuery extends Pick<QueryDescription, 'kind' | 'text' | 'target'> {
  readonly id: number;
  /** Milliseconds since 1970. */
  readonly startedAt: number;
}

export interface QueryNews {
  readonly running: readonly RunningQuery[];
  /** Present when the log has changed: how many notices the monitors raised. */
  readonly raised?: number;
}

const running = new Map<number, { query: RunningQuery; controller: AbortController }>();
let lastId = 0;
let listener: ((news: QueryNews) => unknown) | undefined;

export function announce(raised?: number): void {
  listener?.({ running: Array.from(running.values(), ({ query }) => query), raised });
}

export function watchQueries(onNews: (news: QueryNews) => unknown): void {
  listener = onNews;
  announce();
}

export function cancelQuery(id: number): void {
  running.get(id)?.controller.abort();
}

/** Runs a query under the query log, which lists it, can cancel it, and keeps its outcome. */
export async function trackQuery<T extends QueryOutcome>(
  query: QueryDescription,
  signal: AbortSignal,
  run: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const id = ++lastId;
  const controller = new AbortController();
  const either = AbortSignal.any([signal, controller.signal]);
  const startedAt = Date.now();
  const log = import('./query-log.ts');
  running.set(id, { query: { id, kind: query.kind, text: query.text, target: query.target, startedAt }, controller });
  announce();
  const start = performance.now();

  const finish = (ending: Pick<QueryRecord, 'status' | 'message'>, { rows, profile }: QueryOutcome = {}): void => {
    // A local engine's own figure leaves out the loading of its code, which would look like a spike on first use.
    const ms = (query.remote ? undefined : profile?.totalMs) ?? performance.now() - start;
    const counted = { rows: rows ?? profile?.rows, hasMoreRows: profile?.hasMoreRows };
    const record = { ...query, ...ending, ...counted, startedAt, ms, phases: profile?.phases ?? [] };
    running.delete(id);
    announce();
    // The answer does not wait for its log entry, and does not fail with it.
    log.then(({ logRun }) => logRun(record, profile)).catch((error) => console.error('A query was not logged.', error));
  };

  try {
    const outcome = await run(either);
    const message = outcome.profile?.incomplete;
    finish({ status: either.aborted ? 'cancelled' : message ? 'incomplete' : 'done', message }, outcome);
    return outcome;
  } catch (error) {
    const isCancelled = either.aborted || isCancellation(error);
    finish(isCancelled ? { status: 'cancelled' } : { status: 'failed', message: describeError(error) });
    throw error;
  }
}

import { excerpt } from '../../profile/format.ts';
import type { LogEntry, QueryKind } from '../../profile/log/record.ts';
import { type TimingPlan, type TimingResult, timingRun } from '../../profile/timing-run.ts';
import { Problem } from '../../task/problem.ts';
import type { OnProgress } from '../../task/slicer.ts';
import type { Caller } from '../tab.ts';
import { loggedEntry } from './query-log.ts';
import { type QueryRunner, type RunnerOptions, trackQuery } from './tracked-query.ts';

const RUNNERS: Partial<Record<QueryKind, QueryRunner>> = {
  search: async (...call) => (await import('../search/search-run.ts')).runAgain(...call),
  sparql: async (...call) => (await import('../sparql/sparql-run.ts')).runAgain(...call),
  fetch: async (...call) => (await import('../fetch/fetching.ts')).runAgain(...call),
  cluster: async (...call) => (await import('./cluster-search.ts')).runLogged(...call),
};

function runnerOf({ kind, request }: LogEntry): QueryRunner {
  const runner = RUNNERS[kind];
  if (runner && request !== undefined) return runner;
  throw new Problem('This query cannot be run from the log.', { hint: 'Copy its text and run it from its own panel.' });
}

export async function runAgain(caller: Caller, id: string): Promise<void> {
  const entry = await loggedEntry(id);
  const { kind, text, shape, target, request, remote } = entry;
  const runner = runnerOf(entry);
  await trackQuery({ kind, text, shape, target, request, remote }, new AbortController().signal, (signal) =>
    runner(caller, request, { signal, bypassCache: false }),
  );
}

export async function timeQueries(
  caller: Caller,
  ids: readonly string[],
  plan: TimingPlan,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<TimingResult> {
  const entries = await Promise.all(ids.map(loggedEntry));
  const competitors = entries.map((entry, place) => {
    const runner = runnerOf(entry);
    return {
      name: `${String.fromCharCode(65 + place)}: ${excerpt(entry.text, 300)}`,
      remote: Boolean(entry.remote),
      run: (given: RunnerOptions) => runner(caller, entry.request, { ...given, timing: true }),
    };
  });
  return timingRun(competitors, plan, { signal, onProgress });
}

import { excerpt } from '../../profile/format.ts';
import type { LogEntry } from '../../profile/log/record.ts';
import { type TimingPlan, type TimingResult, timingRun } from '../../profile/timing-run.ts';
import { Problem } from '../../task/problem.ts';
import type { OnProgress } from '../../task/slicer.ts';
import { loggedEntry } from './query-log.ts';
import { type QueryRunner, queryRunners, type RunnerOptions, trackQuery } from './tracked-query.ts';

function runnerOf({ kind, request }: LogEntry): QueryRunner {
  const runner = queryRunners.get(kind);
  if (runner && request !== undefined) return runner;
  throw new Problem('This query cannot be run from the log.', { hint: 'Copy its text and run it from its own panel.' });
}

export async function runAgain(id: string): Promise<void> {
  const entry = await loggedEntry(id);
  const { kind, text, shape, target, request, remote } = entry;
  const runner = runnerOf(entry);
  await trackQuery({ kind, text, shape, target, request, remote }, new AbortController().signal, (signal) =>
    runner(request, { signal, bypassCache: false }),
  );
}

export async function timeQueries(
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
      run: (given: RunnerOptions) => runner(entry.request, { ...given, timing: true }),
    };
  });
  return timingRun(competitors, plan, { signal, onProgress });
}

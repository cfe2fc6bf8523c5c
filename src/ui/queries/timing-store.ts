import { create } from 'zustand';
import type { ClusterRequest } from '../../profile/log/cluster-request.ts';
import type { LogEntry } from '../../profile/log/record.ts';
import { type TimingPlan, type TimingResult, USUAL_PERCENTILES } from '../../profile/timing-run.ts';
import { describeError } from '../../task/problem.ts';
import type { Progress } from '../../task/slicer.ts';
import { worker } from '../../worker/client.ts';

interface TimingState {
  /** The ids of the log entries that compete. */
  readonly chosen: readonly string[];
  readonly plan: TimingPlan;
  /** Present while a run is under way. */
  readonly controller?: AbortController;
  readonly progress?: Progress;
  readonly result?: TimingResult;
  readonly error?: string;
}

export const useTiming = create<TimingState>(() => ({
  chosen: [],
  plan: { warmUp: 2, iterations: 20, multiplier: 1, percentiles: USUAL_PERCENTILES, concurrency: 1, bypassCache: true },
}));

/** A query from a pasted log names no connection, so it has to go through the request editor first. */
export function canRun({ kind, request }: LogEntry): boolean {
  return request !== undefined && (kind !== 'cluster' || (request as ClusterRequest).connection !== undefined);
}

export function toggleCompetitor(id: string): void {
  useTiming.setState(({ chosen }) => ({
    chosen: chosen.includes(id) ? chosen.filter((one) => one !== id) : [...chosen, id],
  }));
}

export function changePlan(changes: Partial<TimingPlan>): void {
  useTiming.setState(({ plan }) => ({ plan: { ...plan, ...changes } }));
}

export async function startTiming(ids: readonly string[]): Promise<void> {
  const controller = new AbortController();
  useTiming.setState({ controller, progress: undefined, result: undefined, error: undefined });
  const outcome = await worker.queries
    .timeQueries(ids, useTiming.getState().plan, controller.signal, (progress) => useTiming.setState({ progress }))
    .then(
      (result) => ({ result }),
      (error) => ({ error: describeError(error) }),
    );
  useTiming.setState({ ...outcome, controller: undefined });
}

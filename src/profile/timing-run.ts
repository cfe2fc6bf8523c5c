import { Problem } from '../task/problem.ts';
import { nextTask, type TaskOptions } from '../task/slicer.ts';
import type { Timing } from './profile.ts';
import { ascending, deviation, percentile, sum } from './statistics.ts';

export interface TimingPlan {
  readonly warmUp: number;
  readonly iterations: number;
  /** How many times in a row a competitor runs in each iteration. Every run is measured. */
  readonly multiplier: number;
  /** The ranks to report, each above 0 and at most 100. */
  readonly percentiles: readonly number[];
  /** Applies to remote competitors. Local ones share one thread, and always run one at a time. */
  readonly concurrency: number;
  readonly bypassCache: boolean;
}

export interface Competitor {
  readonly name: string;
  readonly remote: boolean;
  run(options: { readonly signal: AbortSignal; readonly bypassCache: boolean }): Promise<{ readonly rows?: number }>;
}

export interface TimingResult {
  readonly timings: readonly Timing[];
  readonly aborted: boolean;
}

/** Someone else's server must not be flooded from here. */
export const TIMING_LIMITS = {
  competitors: 6,
  warmUp: 20,
  iterations: 1000,
  runs: 10_000,
  remoteRuns: 100,
  concurrency: 4,
  percentiles: 12,
};
export const USUAL_PERCENTILES: readonly number[] = [10, 25, 50, 75, 90, 95, 99];

/** From a list such as "50, 90, p99.9". Undefined when it is not one. */
export function parsePercentiles(text: string): number[] | undefined {
  const words = text.match(/[^\s,;]+/g) ?? [];
  const ranks = ascending([...new Set(words.map((word) => Number(/^p?(\d+(?:\.\d+)?)%?$/i.exec(word)?.[1])))]);
  const isList = ranks.length > 0 && ranks.length <= TIMING_LIMITS.percentiles;
  return isList && ranks.every((rank) => rank > 0 && rank <= 100) ? ranks : undefined;
}

/** `busyMs` is the time in which at least one of the runs was under way. */
export function summarise(
  name: string,
  samples: readonly number[],
  busyMs: number,
  ranks: readonly number[] = USUAL_PERCENTILES,
): Timing {
  if (samples.length === 0) return { name, runs: 0, percentiles: [] };
  const sorted = ascending(samples);
  return {
    name,
    runs: samples.length,
    minMs: sorted[0],
    meanMs: sum(samples) / samples.length,
    maxMs: sorted.at(-1),
    deviationMs: deviation(samples),
    percentiles: ranks.map((rank) => ({ rank, ms: percentile(sorted, rank) })),
    perSecond: busyMs > 0 ? (samples.length * 1000) / busyMs : undefined,
    samples,
  };
}

function checkPlan(competitors: readonly Competitor[], plan: TimingPlan): void {
  const isRemote = competitors.some(({ remote }) => remote);
  const ranges: [string, number, number, number][] = [
    ['The number of competitors', competitors.length, 2, TIMING_LIMITS.competitors],
    ['Warm-up', plan.warmUp, 0, TIMING_LIMITS.warmUp],
    ['Iterations', plan.iterations, 1, TIMING_LIMITS[isRemote ? 'remoteRuns' : 'iterations']],
    ['The multiplier', plan.multiplier, 1, TIMING_LIMITS.runs],
    [
      'Iterations times the multiplier',
      plan.iterations * plan.multiplier,
      1,
      TIMING_LIMITS[isRemote ? 'remoteRuns' : 'runs'],
    ],
    ['Concurrency', plan.concurrency, 1, TIMING_LIMITS.concurrency],
  ];
  for (const [name, value, min, max] of ranges) {
    if (Number.isInteger(value) && value >= min && value <= max) continue;
    throw new Problem(`${name} must be a whole number from ${min} to ${max}.`, { hint: 'Change it and start again.' });
  }
}

/**
 * Competitors take turns, a round at a time, so that a drift in the machine's speed falls on all alike.
 * An aborted run resolves to what was measured until then. A competitor that fails drops out.
 */
export async function timingRun(
  competitors: readonly Competitor[],
  plan: TimingPlan,
  { signal = new AbortController().signal, onProgress }: TaskOptions,
  now: () => number = () => performance.now(),
): Promise<TimingResult> {
  checkPlan(competitors, plan);
  const { warmUp, iterations, multiplier, concurrency, bypassCache } = plan;
  const lanes = competitors.map((competitor) => ({
    competitor,
    samples: [] as number[],
    started: 0,
    busyMs: 0,
    details: {} as Record<string, string | number>,
  }));
  const perLane = warmUp + iterations * multiplier;

  async function turn(lane: (typeof lanes)[number]): Promise<void> {
    const isWarmUp = lane.started < warmUp;
    const width = isWarmUp || !lane.competitor.remote ? 1 : Math.min(concurrency, perLane - lane.started);
    lane.started += width;
    const start = now();
    let end = start;
    const once = async (): Promise<void> => {
      const { rows } = await lane.competitor.run({ signal, bypassCache });
      if (rows !== undefined) lane.details.Rows = rows;
      if (isWarmUp || signal.aborted) return;
      end = now();
      lane.samples.push(end - start);
    };
    const outcomes = await Promise.allSettled(Array.from({ length: width }, once));
    lane.busyMs += end - start;
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (!failure || signal.aborted) return;
    lane.details.Failed = failure.reason instanceof Error ? failure.reason.message : String(failure.reason);
    lane.started = perLane;
  }

  while (!signal.aborted && lanes.some(({ started }) => started < perLane)) {
    for (const lane of lanes) {
      const isWarmUp = lane.started < warmUp;
      const end = Math.min(perLane, lane.started + (isWarmUp ? 1 : multiplier));
      while (!signal.aborted && lane.started < end) {
        const done = sum(lanes.map(({ started }) => started));
        onProgress?.({ label: isWarmUp ? 'Warming up' : 'Timing', done, total: perLane * lanes.length });
        await nextTask();
        if (!signal.aborted) await turn(lane);
      }
    }
  }
  const timings = lanes.map(({ competitor, samples, busyMs, details }) => ({
    ...summarise(competitor.name, samples, busyMs, plan.percentiles),
    details,
  }));
  return { timings, aborted: signal.aborted };
}

import { plural } from '../../text/plural.ts';
import { formatBytes, formatFactor, formatMs } from '../format.ts';
import { median } from '../statistics.ts';
import { type QueryRecord, ranToEnd } from './record.ts';
import type { LogSettings } from './settings.ts';
import { shapeKey, topShapes } from './top.ts';

export const MONITORS = ['newShape', 'regression', 'spike', 'cancellations'] as const;
export type Monitor = (typeof MONITORS)[number];

export interface MonitorNotice {
  readonly monitor: Monitor;
  readonly text: string;
  /** Milliseconds since 1970. */
  readonly at: number;
  /** The log entry that set it off, and the start of its text, which outlives the entry. */
  readonly entryId: string;
  readonly query: string;
}

/** `earlier` is oldest first. Gives what to say, or nothing. */
type Check = (record: QueryRecord, earlier: readonly QueryRecord[], settings: LogSettings) => string | undefined;

/** A regression is the median of this many latest runs, so that one slow run is a spike and no more. */
const RECENT_RUNS = 3;
const BASELINE_WINDOW = 50;
const SPIKE_BASELINE = 5;

const sameShape = (a: QueryRecord, b: QueryRecord): boolean => a.kind === b.kind && a.shape === b.shape;

/** The times of a shape where this record ran, oldest first. */
function history(record: QueryRecord, earlier: readonly QueryRecord[]): number[] {
  return earlier
    .filter((old) => sameShape(old, record) && old.target === record.target && ranToEnd(old))
    .map(({ ms }) => ms);
}

const newShape: Check = (record, earlier, { newShapeMs, newShapeAfter, topSize }) => {
  if (!ranToEnd(record) || record.ms < newShapeMs || earlier.length < newShapeAfter) return undefined;
  const rank = (records: readonly QueryRecord[]): number =>
    topShapes(records, topSize).findIndex(({ key }) => key === shapeKey(record)) + 1;
  if (earlier.some((old) => sameShape(old, record) && ranToEnd(old))) return undefined;
  const place = rank([...earlier, record]);
  return place > 0
    ? `A new shape entered the top ${topSize} at number ${place}, with ${formatMs(record.ms)}.`
    : undefined;
};

const regression: Check = (record, earlier, { regressionPercent, regressionMs, regressionBaseline }) => {
  if (!ranToEnd(record)) return undefined;
  const slowdown = (times: readonly number[]): { from: number; to: number } | undefined => {
    const baseline = times.slice(0, -RECENT_RUNS).slice(-BASELINE_WINDOW);
    if (baseline.length < Math.max(1, regressionBaseline)) return undefined;
    const [from, to] = [median(baseline), median(times.slice(-RECENT_RUNS))];
    return to > from * (1 + regressionPercent / 100) && to - from >= regressionMs ? { from, to } : undefined;
  };
  const times = history(record, earlier);
  const now = slowdown([...times, record.ms]);
  if (!now || slowdown(times)) return undefined;
  return `A shape has regressed: it now takes ${formatMs(now.to)}, against its baseline of ${formatMs(now.from)}.`;
};

const spike: Check = (record, earlier, { spikeFactor, spikeMs, spikeCpuMs, spikeMemoryMb }) => {
  const { ms, cpuMs, memoryBytes } = record;
  if (cpuMs !== undefined && cpuMs >= spikeCpuMs) return `A spike: one query used ${formatMs(cpuMs)} of CPU.`;
  if (memoryBytes !== undefined && memoryBytes >= spikeMemoryMb * 1e6) {
    return `A spike: one query used ${formatBytes(memoryBytes)} of memory.`;
  }
  if (!ranToEnd(record) || ms < spikeMs) return undefined;
  const own = history(record, earlier);
  const kin = earlier.filter((old) => old.kind === record.kind && old.target === record.target && ranToEnd(old));
  if (kin.length < SPIKE_BASELINE) return undefined;
  const usual = median((own.length > 0 ? own : kin.map((old) => old.ms)).slice(-BASELINE_WINDOW));
  // When the run before was as slow, this is no longer a spike.
  if (ms < usual * spikeFactor || ms < (own.at(-1) ?? 0) * 2) return undefined;
  const factor = usual > 0 ? `, ${formatFactor(ms / usual)} the usual ${formatMs(usual)}` : '';
  return `A spike: one query took ${formatMs(ms)}${factor}.`;
};

const cancellations: Check = (record, earlier, { cancellationCount, cancellationMinutes }) => {
  if (record.status !== 'cancelled') return undefined;
  const cancelled = [...earlier, record]
    .filter(({ status }) => status === 'cancelled')
    .map(({ startedAt = 0, ms }) => startedAt + ms);
  const inWindow = (upTo: number): number =>
    cancelled.slice(0, upTo).filter((at) => Math.abs(cancelled[upTo - 1] - at) <= cancellationMinutes * 60_000).length;
  const count = inWindow(cancelled.length);
  const goesOn = count > 1 && inWindow(cancelled.length - 1) >= cancellationCount;
  if (count < cancellationCount || goesOn) return undefined;
  return `${plural(count, 'query was', 'queries were')} cancelled within ${plural(cancellationMinutes, 'minute')}.`;
};

const CHECKS: Readonly<Record<Monitor, Check>> = { newShape, regression, spike, cancellations };

/** What the enabled monitors have to say about a new record. Each speaks when its condition begins, not while it lasts. */
export function runMonitors(
  record: QueryRecord,
  earlier: readonly QueryRecord[],
  settings: LogSettings,
): { monitor: Monitor; text: string }[] {
  return MONITORS.flatMap((monitor) => {
    const text = settings[monitor] && CHECKS[monitor](record, earlier, settings);
    return text ? [{ monitor, text }] : [];
  });
}

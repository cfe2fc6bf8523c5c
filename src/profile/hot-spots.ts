import type { Analysis, ProfileStep } from './steps.ts';

/** One step, or all steps that are alike, such as the same clause on every shard. */
export interface HotSpot {
  /** The slowest of them, and its index in the outline. */
  readonly step: ProfileStep;
  readonly index: number;
  readonly steps: number;
  readonly ownMs: number;
  readonly calls?: number;
}

/** The steps that have an own time, longest first. */
export function hotSpots({ entries }: Analysis, merge: boolean): HotSpot[] {
  const spots = new Map<string | number, HotSpot>();
  for (const { node: step, index } of entries) {
    const { source, ownMs } = step;
    if (ownMs === undefined) continue;
    const key = merge ? `${step.apart}\n${source.name}\n${source.description}` : index;
    const known = spots.get(key);
    const slowest = known && (known.step.ownMs ?? 0) >= ownMs ? known : { step, index };
    spots.set(key, {
      step: slowest.step,
      index: slowest.index,
      steps: (known?.steps ?? 0) + 1,
      ownMs: (known?.ownMs ?? 0) + ownMs,
      calls: source.calls === undefined ? known?.calls : (known?.calls ?? 0) + source.calls,
    });
  }
  return [...spots.values()].sort((a, b) => b.ownMs - a.ownMs);
}

import { childEntries, type OutlineEntry } from './outline.ts';
import type { Analysis, ProfileStep } from './steps.ts';

export type FlameMeasure = 'time' | 'apart' | 'cost' | 'rows';

/** A stretch of the chart, whose whole width is 0 to 1. */
export interface FlameSpan {
  readonly from: number;
  readonly to: number;
}

export interface FlameFrame extends FlameSpan {
  readonly index: number;
  readonly level: number;
  /** More than 1 where neighbours too narrow to see are drawn as one. `index` is then the first of them. */
  readonly steps: number;
}

export interface Flame {
  /** By index in the outline. Absent for a step that has no width. */
  readonly spans: readonly (FlameSpan | undefined)[];
  readonly roots: readonly OutlineEntry<ProfileStep>[];
}

/** Parts of the visible width. */
const NARROWEST = 1 / 200;
const WIDEST_BUNDLE = 1 / 10;

function weights({ entries }: Analysis, measure: FlameMeasure): number[] {
  if (measure === 'time') return entries.map(({ node }) => (node.apart ? 0 : node.weightMs));
  if (measure === 'apart') return entries.map(({ node }) => node.weightMs);
  const sizes = entries.map(() => 0);
  for (const { node, index, parent } of entries.toReversed()) {
    const { estimatedCost, rows, estimatedRows } = node.source;
    const size = (measure === 'cost' ? estimatedCost : (rows ?? estimatedRows)) ?? 0;
    // A cost includes the costs below it; rows are each step's own.
    if (Number.isFinite(size)) sizes[index] = measure === 'cost' ? Math.max(size, sizes[index]) : size + sizes[index];
    if (parent >= 0) sizes[parent] += sizes[index];
  }
  return sizes;
}

/** What the widths of this profile's chart can stand for. */
export function flameMeasures({ entries, workMs }: Analysis): FlameMeasure[] {
  const some = (test: (step: ProfileStep) => unknown): boolean => entries.some(({ node }) => test(node));
  const available: Record<FlameMeasure, boolean> = {
    time: workMs > 0,
    apart: some((step) => step.apart && step.weightMs > 0),
    cost: some(({ source }) => source.estimatedCost),
    rows: some(({ source }) => source.rows ?? source.estimatedRows),
  };
  return (Object.keys(available) as FlameMeasure[]).filter((measure) => available[measure]);
}

/** Children that add up to more than their parent are squeezed to fit it. */
export function layOutFlame(analysis: Analysis, measure: FlameMeasure): Flame {
  const { entries } = analysis;
  const weight = weights(analysis, measure);
  const spans = new Array<FlameSpan | undefined>(entries.length).fill(undefined);
  const place = (siblings: readonly OutlineEntry<ProfileStep>[], within: FlameSpan, parentWeight: number): void => {
    const total = siblings.reduce((sum, { index }) => sum + weight[index], 0);
    const scale = (within.to - within.from) / Math.max(parentWeight, total);
    let from = within.from;
    for (const { index } of siblings) {
      if (weight[index] <= 0) continue;
      const span = { from, to: from + weight[index] * scale };
      spans[index] = span;
      from = span.to;
      place(childEntries(entries, index), span, weight[index]);
    }
  };
  const roots = measure === 'apart' ? entries.filter(({ node }) => node.source.apart) : childEntries(entries, -1);
  place(roots, { from: 0, to: 1 }, 0);
  return { spans, roots };
}

/** What to draw of `view`: a few hundred frames a level at most, however many steps there are. */
export function visibleFrames({ entries }: Analysis, { spans, roots }: Flame, view: FlameSpan): FlameFrame[] {
  const width = view.to - view.from;
  const frames: FlameFrame[] = [];
  const visit = (siblings: readonly OutlineEntry<ProfileStep>[], level: number): void => {
    let bundle: { -readonly [Key in keyof FlameFrame]: FlameFrame[Key] } | undefined;
    for (const { index } of siblings) {
      const span = spans[index];
      if (!span || span.to <= view.from + width * 1e-9 || span.from >= view.to - width * 1e-9) continue;
      if (span.to - span.from >= width * NARROWEST) {
        bundle = undefined;
        frames.push({ ...span, index, level, steps: 1 });
        visit(childEntries(entries, index), level + 1);
      } else if (bundle && span.to - bundle.from <= width * WIDEST_BUNDLE) {
        bundle.to = span.to;
        bundle.steps++;
      } else {
        bundle = { ...span, index, level, steps: 1 };
        frames.push(bundle);
      }
    }
  };
  visit(roots, 0);
  return frames;
}

/** Scales a view about a point in it (0 to 1), and keeps it inside the chart. */
export function zoomSpan({ from, to }: FlameSpan, factor: number, anchor: number): FlameSpan {
  const width = Math.min(1, Math.max(1e-9, (to - from) / factor));
  const start = Math.max(0, Math.min(1 - width, from + (to - from - width) * anchor));
  return { from: start, to: start + width };
}

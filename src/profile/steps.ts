import { textPattern } from '../text/text-pattern.ts';
import { outline, type StepOutline } from './outline.ts';
import type { Phase, Profile, ProfileNode } from './profile.ts';

/** A node with the times that can be derived for it. */
export interface ProfileStep {
  readonly source: ProfileNode;
  /** As measured. For a heading, and where only own times are reported, the sum of its parts. */
  readonly totalMs?: number;
  readonly ownMs?: number;
  /** `overlap`: its children add up to more than its total. `bound`: a child was not measured, so it may be less. */
  readonly ownNote?: 'overlap' | 'bound';
  /** All the measured time at or below it, also where its own total is unknown. */
  readonly weightMs: number;
  /** True in and below a node that is in no sum. */
  readonly apart: boolean;
  readonly children: readonly ProfileStep[];
}

export interface Analysis {
  readonly roots: readonly ProfileStep[];
  readonly entries: StepOutline<ProfileStep>;
  /** The sum of the roots, of which shares are taken. Over several shards it is work, not elapsed time. */
  readonly workMs: number;
  readonly maxOwnMs: number;
  /** Slowest first. */
  readonly shards: readonly ProfileStep[];
}

/** Less than this is rounding. */
const NANOSECOND = 1e-6;

function sumOfWeights(steps: readonly ProfileStep[]): number {
  return steps.reduce((sum, step) => (step.source.apart ? sum : sum + step.weightMs), 0);
}

function toSteps(nodes: readonly ProfileNode[], apart: boolean): ProfileStep[] {
  if (nodes.length === 0) return [];
  const steps = nodes.map((node) => toStep(node, apart || Boolean(node.apart)));
  const shards = steps.filter(({ source }) => source.role === 'shard').sort((a, b) => b.weightMs - a.weightMs);
  return shards.length < 2 ? steps : [...steps.filter(({ source }) => source.role !== 'shard'), ...shards];
}

function toStep(source: ProfileNode, apart: boolean): ProfileStep {
  const children = toSteps(source.children, apart);
  const below = sumOfWeights(children);
  const { totalMs, ownMs } = source;
  const counted = children.filter((child) => !child.source.apart);
  if (totalMs === undefined) {
    const isSum = source.role && (below > 0 || counted.some((child) => child.totalMs !== undefined));
    const weightMs = below + (ownMs ?? 0);
    return { source, totalMs: isSum || ownMs !== undefined ? weightMs : undefined, ownMs, weightMs, apart, children };
  }
  if (ownMs !== undefined) return { source, totalMs, ownMs, weightMs: totalMs, apart, children };
  const isBound = counted.some((child) => child.totalMs === undefined);
  const ownNote = below > totalMs + NANOSECOND ? 'overlap' : isBound ? 'bound' : undefined;
  const rest = totalMs - below;
  return { source, totalMs, ownMs: rest < NANOSECOND / 2 ? 0 : rest, ownNote, weightMs: totalMs, apart, children };
}

export function analyse(profile: Profile): Analysis {
  const roots = toSteps(profile.roots, false);
  const entries = outline(roots, (step) => step.children);
  return {
    roots,
    entries,
    workMs: sumOfWeights(roots),
    maxOwnMs: entries.reduce((max, { node }) => Math.max(max, node.ownMs ?? 0), 0),
    shards: roots.filter(({ source }) => source.role === 'shard'),
  };
}

/** The part of all the measured work that `ms` of this step is. */
export function shareOf(ms: number | undefined, step: ProfileStep, { workMs }: Analysis): number | undefined {
  return ms === undefined || step.apart || workMs === 0 ? undefined : Math.min(1, ms / workMs);
}

/** A shard's time by kind of work, for a reply that has no phases of its own. */
export function shardPhases(shard: ProfileStep): Phase[] {
  const sums = new Map<string, number>();
  const add = ({ source, apart, weightMs, children }: ProfileStep): void => {
    const name = source.name.toLowerCase();
    if (source.role === 'section' && name.startsWith('search ')) children.forEach(add);
    else if (!apart) sums.set(name, (sums.get(name) ?? 0) + weightMs);
  };
  shard.children.forEach(add);
  return Array.from(sums, ([name, ms]) => ({ name, ms }));
}

type Searchable = readonly { readonly node: { readonly source: ProfileNode } }[];

/** One keystroke asks several times: to select a match, to count them and to mark them. */
const lastFound = new WeakMap<Searchable, { readonly wanted: string; readonly found: readonly number[] }>();

/** The indexes of the steps whose name and description, as one line, hold the text in any case. */
export function findSteps(entries: Searchable, text: string): readonly number[] {
  const wanted = text.trim();
  if (wanted === '') return [];
  const last = lastFound.get(entries);
  if (last?.wanted === wanted) return last.found;
  const pattern = textPattern(wanted);
  const maySpanBoth = wanted.includes(' ');
  const found: number[] = [];
  entries.forEach(({ node: { source } }, index) => {
    const { name, description = '' } = source;
    if (maySpanBoth ? pattern.test(`${name} ${description}`) : pattern.test(description) || pattern.test(name))
      found.push(index);
  });
  lastFound.set(entries, { wanted, found });
  return found;
}

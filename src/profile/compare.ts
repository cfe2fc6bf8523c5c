import { groupBy } from '../rdf/group-by.ts';
import type { Phase, ProfileNode } from './profile.ts';
import type { ProfileStep } from './steps.ts';

/** A step of one profile with its counterpart in another. One side is absent where a step came or went. */
export interface Pair {
  readonly source: ProfileNode;
  readonly before?: ProfileStep;
  readonly after?: ProfileStep;
  readonly children: readonly Pair[];
}

/** From the closest likeness to the loosest. Shards are named by index and number, whichever node served them. */
const LIKENESSES: readonly ((node: ProfileNode) => string | undefined)[] = [
  ({ name, description }) => `${name}\n${description}`,
  // The same field or predicate with another value.
  ({ name, description }) => `${name}\n${description?.replace(/"[^"]*"|:[^\s:/]*$/g, '')}`,
  ({ name }) => name,
  ({ role }) => (role === 'shard' ? role : undefined),
];

/** Matches siblings to siblings, in order where several are alike. */
export function compareSteps(before: readonly ProfileStep[], after: readonly ProfileStep[]): Pair[] {
  const matches = new Map<ProfileStep, ProfileStep>();
  const unmatched = new Set(before);
  for (const likeness of LIKENESSES) {
    if (unmatched.size === 0 || matches.size === after.length) break;
    const waiting = groupBy([...unmatched].reverse(), ({ source }) => likeness(source));
    waiting.delete(undefined);
    for (const step of after) {
      const match = matches.has(step) ? undefined : waiting.get(likeness(step.source))?.pop();
      if (!match) continue;
      matches.set(step, match);
      unmatched.delete(match);
    }
  }
  const pair = (source: ProfileNode, old?: ProfileStep, now?: ProfileStep): Pair => ({
    source,
    before: old,
    after: now,
    children: compareSteps(old?.children ?? [], now?.children ?? []),
  });
  return [
    ...after.map((step) => pair(step.source, matches.get(step), step)),
    ...Array.from(unmatched, (step) => pair(step.source, step)),
  ];
}

/** After minus before. A step that is on one side only counts in full; one that was not measured has no change. */
export function change({ before, after }: Pair, measure: 'totalMs' | 'ownMs'): number | undefined {
  const from = before ? before[measure] : 0;
  const to = after ? after[measure] : 0;
  return from === undefined || to === undefined ? undefined : to - from;
}

export function comparePhases(
  before: readonly Phase[],
  after: readonly Phase[],
): { name: string; before?: number; after?: number }[] {
  const time = (phases: readonly Phase[], name: string): number | undefined =>
    phases.find((one) => one.name === name)?.ms;
  const names = new Set([...after, ...before].map(({ name }) => name));
  return Array.from(names, (name) => ({ name, before: time(before, name), after: time(after, name) }));
}

import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import type { ProfileNode } from '../profile.ts';

const MAX_STEPS = 200_000;
/** Low enough that the exported form stays within the limit on nesting. */
export const MAX_LEVELS = 150;

function tooLarge(how: string): Problem {
  return new Problem(`The profile ${how}.`, { hint: 'Open a part of it, such as one shard or one clause.' });
}

/** A reader of text calls this as it goes, since the tree that it builds is walked by recursion. */
export function checkSize(steps: number, levels: number): void {
  if (levels > MAX_LEVELS) throw tooLarge(`is nested more than ${MAX_LEVELS} steps deep`);
  if (steps > MAX_STEPS) throw tooLarge(`has over ${plural(MAX_STEPS, 'step')}`);
}

export function checkTree(roots: readonly ProfileNode[]): void {
  let steps = 0;
  const visit = ({ children }: ProfileNode, level: number): void => {
    checkSize(++steps, level);
    for (const child of children) visit(child, level + 1);
  };
  for (const root of roots) visit(root, 1);
}

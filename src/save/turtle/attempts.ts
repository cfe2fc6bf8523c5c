import type { PatchJob } from '../job.ts';
import { TurtleBlankNodes } from './blank-nodes.ts';
import { PendingQuads } from './pending.ts';
import type { Attempt } from './printer.ts';
import type { TurtleStyle } from './style.ts';

/** Runs `attempt` until every blank node that needs a label has one. Twice is nearly always enough. */
export async function untilSettled<Result>(
  job: PatchJob,
  style: TurtleStyle,
  needsLabel: (label: string) => boolean,
  run: (attempt: Attempt) => Promise<Result>,
): Promise<Result> {
  const pinned = new Set<string>();
  for (;;) {
    const blanks = new TurtleBlankNodes((label) => pinned.has(label) || needsLabel(label), job.source.blankPrefix);
    const pending = new PendingQuads();
    for (const quad of job.fates.additions) pending.add(quad);
    const result = await run({ style, blanks, pending });
    const known = pinned.size;
    for (const label of blanks.clashes) pinned.add(label);
    if (pinned.size === known) return result;
  }
}

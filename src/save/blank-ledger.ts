import type { PatchJob } from './job.ts';
import { PendingQuads } from './pending.ts';

/** Which of the reader's unlabelled blank nodes this is, from 1. */
export function blankNumberOf(label: string, blankPrefix: string): number | undefined {
  const digits = label.slice(blankPrefix.length);
  return label.startsWith(blankPrefix) && /^\d+$/.test(digits) ? Number(digits) : undefined;
}

/** The labels of the unlabelled blank nodes after the `from`th, up to the `to`th. */
export function blankLabelsBetween(from: number, to: number, blankPrefix: string): string[] {
  return Array.from({ length: to - from }, (_, offset) => blankPrefix + (from + offset + 1));
}

/**
 * Keeps account of blank nodes while a patch is printed. One that is written without a label (nested, a list cell, an
 * annotation) can appear only once. Rather than count references beforehand, we leave labels out wherever we can, and
 * print again with a label for each node that turned out to be needed twice.
 */
export class BlankLedger {
  /** The nodes that must have a label next time. */
  readonly clashes = new Set<string>();
  private readonly unlabelled = new Set<string>();
  private readonly labelled = new Set<string>();

  /** `isPinned` holds for the labels that the file uses, and those that earlier attempts found to be needed. */
  constructor(
    readonly isPinned: (label: string) => boolean,
    private readonly blankPrefix: string,
  ) {}

  mayOmit(label: string): boolean {
    return !this.isPinned(label) && !this.labelled.has(label);
  }

  /** Whether the reader made the label up, so that it means nothing to the user. */
  isMadeUp(label: string): boolean {
    return blankNumberOf(label, this.blankPrefix) !== undefined;
  }

  noteOmitted(label: string): void {
    if (this.unlabelled.has(label) || this.labelled.has(label)) this.clashes.add(label);
    this.unlabelled.add(label);
  }

  noteWritten(label: string): void {
    if (this.unlabelled.has(label)) this.clashes.add(label);
    this.labelled.add(label);
  }
}

/** The state of one try at printing a patch. `pending` starts with the added quads. */
export interface PatchAttempt {
  readonly blanks: BlankLedger;
  readonly pending: PendingQuads;
}

/** Runs `attempt` until every blank node that needs a label has one. Twice is nearly always enough. */
export async function untilSettled<Result>(
  job: PatchJob,
  needsLabel: (label: string) => boolean,
  run: (attempt: PatchAttempt) => Promise<Result>,
): Promise<Result> {
  const pinned = new Set<string>();
  for (;;) {
    const blanks = new BlankLedger((label) => pinned.has(label) || needsLabel(label), job.source.blankPrefix);
    const pending = new PendingQuads();
    for (const quad of job.fates.additions) pending.add(quad);
    const result = await run({ blanks, pending });
    const known = pinned.size;
    for (const label of blanks.clashes) pinned.add(label);
    if (pinned.size === known) return result;
  }
}

import { blankNumberOf } from './syntax/meaning.ts';

/**
 * Keeps account of blank nodes while a patch is printed. One that is written without a label (`[ ]`, a list cell, an
 * annotation) can appear only once. Rather than count references beforehand, we leave labels out wherever we can, and
 * print again with a label for each node that turned out to be needed twice.
 */
export class TurtleBlankNodes {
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

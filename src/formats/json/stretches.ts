import { type Quad, type Term, termKey } from '../../rdf/terms.ts';
import { hashText } from '../../text/hash-text.ts';
import type { BlankNodeLabels } from '../blank-nodes.ts';

/** A run of records in a large JSON file. Without it, the text is still valid and the rest means the same. */
export interface JsonStretch {
  /** From the start of a record to the start of a later one. */
  readonly start: number;
  readonly end: number;
  /** How many unlabelled blank nodes the reader had made at either end. */
  readonly blanks: readonly [before: number, after: number];
  /** The key of the first subject. */
  readonly first: string;
  /** The `termMark` of each subject, and of each labelled blank node. */
  readonly marks: readonly number[];
}

/** A smaller text is always read whole. */
export const STRETCHED_FROM = 2_000_000;
const STRETCH_LENGTH = 16_384;

/** Cut to 30 bits, which an engine keeps without boxing. */
export const termMark = ({ value }: Term): number => hashText(value) >>> 2;

/** Notes, while a file is read, what each stretch is about, so that a save need read only a few of them again. */
export class StretchNotes {
  private readonly stretches: JsonStretch[] = [];
  private open: { start: number; blanks: number; first?: string; marks: Set<number> } | undefined;
  private subject: Term | undefined;
  private lastRecord = 0;

  constructor(private readonly labels: BlankNodeLabels) {}

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  /** Another record of the same array or object starts here. */
  record(start: number): void {
    const { open, labels } = this;
    // JavaScript puts keys such as "7" first, so records can come out of the text's order.
    const isInOrder = start > this.lastRecord;
    this.lastRecord = Math.max(start, this.lastRecord);
    if (open && isInOrder && start - open.start < STRETCH_LENGTH) return;
    if (open && isInOrder) {
      const { first = '', marks } = open;
      this.stretches.push({
        start: open.start,
        end: start,
        blanks: [open.blanks, labels.count],
        first,
        marks: [...marks],
      });
    }
    this.open = isInOrder ? { start, blanks: labels.count, marks: new Set() } : undefined;
    this.subject = undefined;
  }

  /** The last records are in no stretch. */
  close(): void {
    this.open = undefined;
  }

  /** A label that is renamed takes its number where it first comes, and so ties the stretches together. */
  found(): JsonStretch[] | undefined {
    return this.labels.hasRenamed || this.stretches.length === 0 ? undefined : this.stretches;
  }

  note({ subject, object, graph }: Quad): void {
    const { open } = this;
    if (!open) return;
    open.first ??= termKey(subject);
    if (subject !== this.subject) this.mark(subject, open.marks);
    if (object.termType === 'BlankNode') this.mark(object, open.marks);
    if (graph.termType === 'BlankNode') this.mark(graph, open.marks);
    this.subject = subject;
  }

  private mark(term: Term, marks: Set<number>): void {
    if (term.termType !== 'BlankNode' || !this.labels.numberOf(term.value)) marks.add(termMark(term));
  }
}

import { append } from '../../rdf/group-by.ts';
import { type Term, termKey } from '../../rdf/terms.ts';
import { indentOf, lineUpTo } from '../lines.ts';
import type { PendingGroup } from '../pending.ts';
import { headingOf, headingText, type SectionPlace, type SectionSyntax, Sections } from '../sections.ts';
import { printStatement } from './fresh.ts';
import { type Attempt, Printer } from './printer.ts';
import type { Addition, Printed, Slots, TextSlot } from './slots.ts';
import type { TurtleFile } from './turtle-file.ts';

const SYNTAX: SectionSyntax = {
  heading: /(?<![^\s])(#{1,3}[ \t]+(\S+))[ \t]*[\r\n]\s*$/,
  banner: /(?<!#)#{20,}\s+(?:#\s+)?#[ \t]+([^\r\n]*\S)\s+(?:#\s+)?#{20,}/g,
  spell: (iri) => iri,
};

/** Keeps the `###  IRI` headings of a Turtle file true, and puts new statements in their sections. */
export class TurtleSections {
  private readonly subjects = new Map<number, Term | undefined>();
  private readonly byAnchor = new Map<string, (Printed & { place: SectionPlace })[]>();
  private known: Sections | undefined;

  constructor(
    private readonly file: TurtleFile,
    private readonly attempt: Attempt,
    private readonly slots: Slots,
  ) {}

  /** The subject that a revised statement comes to have. */
  noteSubject(index: number, subject: Term | undefined): void {
    this.subjects.set(index, subject);
  }

  /** Comes after the revised statements are printed. */
  followSubjects(): void {
    const { job, outline } = this.file;
    for (const [index, subject] of this.subjects) {
      const part = outline.parts[index];
      const isGone = this.isGone(index);
      if (!part.subject || (!isGone && (!subject || termKey(subject) === part.subject))) continue;
      const heading = headingOf(job.text, outline.parts, index, SYNTAX);
      // A subject's later statement comes to stand under its heading.
      const isInherited = isGone && outline.parts[index + 1]?.subject === part.subject && !this.isGone(index + 1);
      if (!heading || isInherited) continue;
      const text =
        !isGone && subject?.termType === 'NamedNode' ? headingText(job.text, heading, subject.value, SYNTAX) : '';
      this.slots.above(part, heading).own = { text };
    }
  }

  /** Takes and prints the group, if the file's sections say where it goes. */
  write({ subject, graph, quads, origin }: PendingGroup): boolean {
    const { file, attempt } = this;
    const { outline, job } = file;
    if (file.blocks.length > 0 || file.isFlat || graph.termType !== 'DefaultGraph') return false;
    const place = this.sections.place(subject, [...quads.values()], origin !== undefined);
    if (!place) return false;
    const { meaning, start } = outline.parts[place.index];
    const out = new Printer(attempt, file.speller(meaning), graph, indentOf(lineUpTo(job.text, start)));
    printStatement(out, attempt.pending.take(subject, graph), false, false);
    append(this.byAnchor, `${place.anchor.start} ${place.side}`, { text: out.text, unlabelled: out.unlabelled, place });
    return true;
  }

  finish(): void {
    for (const statements of this.byAnchor.values()) {
      const { index, anchor, side } = statements[0].place;
      const additions = this.sections
        .arrange(statements)
        .map(({ lead, text, gap, unlabelled }) => ({ text: lead + text, gap, unlabelled }));
      const slot = this.slotOf(index, anchor);
      slot[side].splice(side === 'after' ? 0 : slot.before.length, 0, ...additions);
    }
  }

  /** What stands above a new statement that has no section. */
  headingFor(subject: Term): string {
    return (subject.termType === 'NamedNode' && this.sections.headed(subject.value)?.heading) || '';
  }

  /** What is added before a statement and its heading. */
  above(index: number): Addition[] {
    return this.slotOf(index, this.sections.startOf(index)).before;
  }

  private slotOf(index: number, anchor: SectionPlace['anchor']): TextSlot {
    const part = this.file.outline.parts[index];
    return anchor === part ? this.slots.at(part) : this.slots.above(part, anchor);
  }

  private isGone(index: number): boolean {
    return this.slots.find(this.file.outline.parts[index])?.isGone ?? false;
  }

  private get sections(): Sections {
    const { job, outline, places } = this.file;
    const gap = job.alphabet.lineEnd.repeat(places.breaksNear());
    this.known ??= new Sections(job.text, outline.parts, SYNTAX, (index) => this.isGone(index), gap);
    return this.known;
  }
}

import { spaceAfter } from '../lines.ts';
import { type Brackets, removal } from '../removal.ts';
import type { Splice, TextSpan } from '../splice.ts';
import { asidesIn, marginAt, noteAt, startsLine } from './layout.ts';
import { TagDraft } from './tag-draft.ts';
import type { XmlElement } from './tree.ts';

export interface PrintedXml {
  readonly text: string;
  /** The blank nodes that it leaves unlabelled, in the order that a reader will meet them. */
  readonly unlabelled: readonly string[];
}

const TAGS: Brackets = {
  opensBefore: (text, at) => /^<[^/!?].*(?<!\/)>$/s.test(text.slice(text.lastIndexOf('<', at - 1), at)),
  closesAt: (text, at) => text.startsWith('</', at),
};

/** Collects changes to the text, in any order and at any depth. Nothing is printed but what changes. */
export class XmlEdits {
  /** The unlabelled blank nodes of the revised parts and of new text. A fraction orders those of one position. */
  readonly marks: { readonly position: number; readonly labels: readonly string[] }[] = [];
  private readonly changes: Splice[] = [];
  private readonly removals: TextSpan[] = [];
  private readonly tags = new Map<XmlElement, TagDraft>();

  constructor(
    private readonly text: string,
    private readonly lineEnd: string,
  ) {}

  tag(element: XmlElement): TagDraft {
    const draft = this.tags.get(element) ?? new TagDraft(this.text, element);
    this.tags.set(element, draft);
    return draft;
  }

  mark(position: number, labels: readonly string[]): void {
    if (labels.length > 0) this.marks.push({ position, labels });
  }

  insert(position: number, { text, unlabelled }: PrintedXml): void {
    this.changes.push({ start: position, end: position, text });
    this.mark(position - 0.25, unlabelled);
  }

  replaceSpan({ start, end }: TextSpan, text: string): void {
    this.changes.push({ start, end, text });
  }

  removeSpan(span: TextSpan): void {
    this.removals.push(span);
  }

  /** Comments on lines of their own inside the element go above what takes its place. */
  replace(element: XmlElement, { text, unlabelled }: PrintedXml): void {
    this.tags.delete(element);
    this.replaceSpan(element, this.lines(element, [...asidesIn(this.text, element), text]));
    this.mark(element.start, unlabelled);
  }

  /** A comment at the end of its line goes too if the whole line does. Those on lines of their own stay. */
  remove(element: XmlElement): void {
    const { text } = this;
    this.tags.delete(element);
    const { start } = element;
    const end = element.end + (startsLine(text, start) ? noteAt(text, element.end).length : 0);
    const asides = asidesIn(text, element);
    if (asides.length > 0) this.replaceSpan({ start, end }, this.lines(element, asides));
    else this.removeSpan({ start, end });
  }

  splices(): Splice[] {
    const { text } = this;
    const runs: { start: number; end: number }[] = [];
    for (const { start, end } of this.removals.toSorted((a, b) => a.start - b.start)) {
      const last = runs.at(-1);
      if (last && spaceAfter(text, last.end) === start) last.end = end;
      else runs.push({ start, end });
    }
    const tags = [...this.tags.values()].flatMap((draft) => draft.splices());
    return [...this.changes, ...tags, ...runs.map((run) => removal(text, run, TAGS))].sort(
      (a, b) => a.start - b.start || a.end - b.end,
    );
  }

  private lines({ start }: XmlElement, lines: readonly string[]): string {
    return lines.join(marginAt(this.text, start, this.lineEnd));
  }
}

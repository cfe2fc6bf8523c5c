import { countBreaks, endsLine, indentOf, isBreak, lineUpTo, paddingAt, spaceAfter, spaceBefore } from '../lines.ts';
import { type Brackets, removal } from '../removal.ts';
import type { Splice, TextSpan } from '../splice.ts';

export interface Printed {
  readonly text: string;
  /** The blank nodes that it leaves unlabelled, in the order that a reader will meet them. */
  readonly unlabelled?: readonly string[];
}

export interface Addition extends Printed {
  /** The white space between it and the slot's own text. */
  readonly gap: string;
}

/** A statement, directive or brace of the source, and what is saved in its place. */
export interface TextSlot extends TextSpan {
  readonly before: Addition[];
  /** Absent while it is unchanged; an empty text removes it. */
  own?: Printed;
  /** The statement is removed, and `own` holds at most its comments. */
  isGone?: boolean;
  readonly after: Addition[];
}

const BRACES: Brackets = { opensBefore: (text, at) => text[at - 1] === '{', closesAt: (text, at) => text[at] === '}' };

export const isEmptied = ({ own, before, after }: TextSlot): boolean =>
  own?.text === '' && before.length + after.length === 0;

/** The slots of a text that are in use. */
export class Slots {
  private readonly byStart = new Map<number, TextSlot>();
  private readonly comments = new Map<TextSlot, Set<TextSlot>>();

  /** Where to add to a text that has no statement to follow. */
  readonly end: TextSpan;

  constructor(
    private readonly text: string,
    private readonly lineEnd: string,
  ) {
    this.end = { start: text.length, end: text.length };
  }

  at({ start, end }: TextSpan): TextSlot {
    const slot = this.byStart.get(start) ?? { start, end, before: [], after: [] };
    this.byStart.set(start, slot);
    return slot;
  }

  /** The slot of a comment that stands between a part and the one before. */
  above(part: TextSpan, comment: TextSpan): TextSlot {
    const slots = this.comments.get(this.at(part)) ?? new Set<TextSlot>();
    this.comments.set(this.at(part), slots.add(this.at(comment)));
    return this.at(comment);
  }

  /** Removes a statement but for these comments, each of which gets a line. */
  remove(span: TextSpan, comments: readonly string[]): void {
    const lineBreak = this.lineEnd + indentOf(lineUpTo(this.text, span.start));
    const lines = comments.length === 0 || endsLine(this.text, span.end) ? comments : [...comments, ''];
    Object.assign(this.at(span), { own: { text: lines.join(lineBreak) }, isGone: true });
  }

  find({ start }: TextSpan): TextSlot | undefined {
    return this.byStart.get(start);
  }

  /** The unlabelled blank nodes that will stand in a span, given those that stand there now. */
  unlabelled(span: TextSpan, present: readonly string[]): readonly string[] {
    const slot = this.find(span);
    if (!slot) return present;
    const comments = [...(this.comments.get(slot) ?? [])].sort((a, b) => a.start - b.start);
    const all = [
      ...comments.flatMap(({ before, after }) => [...before, ...after]),
      ...slot.before,
      slot.own ?? { text: '', unlabelled: present },
      ...slot.after,
    ];
    return all.flatMap((printed) => printed.unlabelled ?? []);
  }

  splices(): Splice[] {
    const { text } = this;
    const slots = [...this.byStart.values()].sort((a, b) => a.start - b.start);
    const splices: Splice[] = [];
    for (let index = 0; index < slots.length; index++) {
      const { start, after } = slots[index];
      if (isEmptied(slots[index])) {
        const isRunOn = (next?: TextSlot): boolean =>
          next?.start === spaceAfter(text, slots[index].end) && isEmptied(next);
        while (isRunOn(slots[index + 1])) index++;
        splices.push(removal(text, { start, end: slots[index].end }, BRACES));
        continue;
      }
      // Stray spaces at the end of a line stay on it, or the diff would show that line as changed.
      const padding = after.length > 0 ? paddingAt(text, slots[index].end) : '';
      const end = slots[index].end + padding.length;
      const content = this.content(slots[index], padding);
      if (content === text.slice(start, end)) continue;
      if (start === text.length) {
        const lead = text === '' || isBreak(text.at(-1)) ? '' : this.lineEnd;
        splices.push({ start, end, text: lead + content + this.lineEnd });
        continue;
      }
      // `ex:a.` followed at once by `ex:b` would be read as one name.
      const wouldRunOn = /[^\s>"')\]]\.$/.test(content.slice(-2)) && /[^\s<"'#}]/.test(text.charAt(end));
      splices.push({ start, end, text: wouldRunOn ? `${content} ` : content });
    }
    return splices;
  }

  private content({ start, end, before, own, after }: TextSlot, padding: string): string {
    const middle = own?.text ?? this.text.slice(start, end);
    const leading = before.map(({ text, gap }, at) => (middle === '' && at === before.length - 1 ? text : text + gap));
    const trailing = after.map(({ text, gap }, at) => {
      const comesFirst = at === 0 && middle === '' && before.length === 0;
      return (comesFirst ? this.missingBreaks(start, gap) : gap) + text;
    });
    return leading.join('') + (middle && middle + padding) + trailing.join('');
  }

  /** What takes the place of a removed statement has the space before that already, but may want a blank line more. */
  private missingBreaks(start: number, gap: string): string {
    const space = spaceBefore(this.text, start);
    const followsStatement = /[.}]/.test(this.text.charAt(space - 1)) && isBreak(this.text[start - 1]);
    const missing = countBreaks(gap) - countBreaks(this.text.slice(space, start));
    return followsStatement ? this.lineEnd.repeat(Math.max(0, missing)) : '';
  }
}

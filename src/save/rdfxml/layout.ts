import { endsLine, hasBreak, indentOf, isBreak, lineUpTo, paddingAt, spaceBefore } from '../lines.ts';
import type { TextSpan } from '../splice.ts';
import { holdsTriples, type XmlElement } from './tree.ts';

const NOTE = /[ \t]*<!--(?:(?!-->)[^\r\n])*-->/y;
const ASIDE = /<!--.*?-->|<\?.*?\?>/gs;

/** The white space before a position. */
export const gapBefore = (text: string, position: number): string => text.slice(spaceBefore(text, position), position);

export const startsLine = (text: string, position: number): boolean => hasBreak(gapBefore(text, position));

/** A line break and the indentation of the line that a position is on. */
export const marginAt = (text: string, position: number, lineEnd: string): string =>
  lineEnd + indentOf(lineUpTo(text, position));

/** The last line break of a gap and what follows it; nothing for a gap within a line. */
export const marginOf = (gap: string): string => /(?:\r\n|[\r\n])[ \t]*$/.exec(gap)?.[0] ?? '';

/** The comment that follows a position and ends its line, with the space before it. */
export function noteAt(text: string, position: number): string {
  NOTE.lastIndex = position;
  const note = NOTE.exec(text)?.[0] ?? '';
  return endsLine(text, position + note.length) ? note : '';
}

/** Where to add after a tag, so that a comment or stray spaces at the end of its line stay on that line. */
export function afterNote(text: string, position: number): number {
  const end = position + noteAt(text, position).length;
  return end + paddingAt(text, end).length;
}

/** The comments and instructions between the elements inside one, but for those that end the line of a tag. */
export function asidesIn(text: string, element: XmlElement): string[] {
  if (!holdsTriples(element)) return [];
  const between = ({ start, end }: TextSpan): string[] => {
    const gap = text.slice(start + (isBreak(text[start]) ? 0 : noteAt(text, start).length), end);
    return gap.match(ASIDE) ?? [];
  };
  const { children, contentStart, contentEnd } = element;
  return [
    ...children.flatMap((child, index) => [
      ...between({ start: children[index - 1]?.end ?? contentStart, end: child.start }),
      ...asidesIn(text, child),
    ]),
    ...between({ start: children.at(-1)?.end ?? contentStart, end: contentEnd }),
  ];
}

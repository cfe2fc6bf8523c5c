import { countBreaks, hasBreak, paddingAt, spaceAfter, spaceBefore } from './lines.ts';
import type { Splice, TextSpan } from './splice.ts';

/** Where a format's blocks begin and end. */
export interface Brackets {
  opensBefore(text: string, position: number): boolean;
  closesAt(text: string, position: number): boolean;
}

/** Takes a span out. Of the white space on either side, the one that separates more is kept. */
export function removal(text: string, { start: from, end: to }: TextSpan, brackets: Brackets): Splice {
  const [previousEnd, end] = [spaceBefore(text, from), spaceAfter(text, to)];
  const start = previousEnd + paddingAt(text, previousEnd).length;
  const [before, after] = [text.slice(start, from), text.slice(to + paddingAt(text, to).length, end)];
  const cut = (space: string): number => Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r')) + 1;
  if (previousEnd === 0) return { start: end === text.length ? 0 : from, end, text: '' };
  const isLast = end === text.length || (brackets.closesAt(text, end) && (hasBreak(after) || !hasBreak(before)));
  if (isLast) return { start, end, text: after };
  if (!hasBreak(after)) return { start, end, text: before || after };
  const isFirst = brackets.opensBefore(text, start) && hasBreak(before);
  const breaks = isFirst || countBreaks(before) >= countBreaks(after) ? before : after;
  return { start, end, text: breaks.slice(0, cut(breaks)) + after.slice(cut(after)) };
}

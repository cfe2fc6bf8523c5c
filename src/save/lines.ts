import type { TextSpan } from './splice.ts';

export const LINE_BREAK = /\r\n|\n|\r/;

export const hasBreak = (text: string): boolean => text.includes('\n') || text.includes('\r');
export const spansLines = (text: string, { start, end }: TextSpan): boolean => hasBreak(text.slice(start, end));
export const countBreaks = (text: string): number => text.split(LINE_BREAK).length - 1;
export const isBreak = (char: string | undefined): boolean => char === '\n' || char === '\r';

/** The line end that most of the file's first lines have. */
export function lineEndOf(text: string): string {
  const counts = new Map<string, number>();
  for (const [end] of text.slice(0, 65_536).matchAll(/\r\n|\n|\r/g)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '\n';
}

export function lineStart(text: string, position: number, floor: number = 0): number {
  let at = position;
  while (at > floor && !isBreak(text[at - 1])) at--;
  return at;
}

/** The place of the line's break, or the end of the text. */
export function lineEnd(text: string, position: number): number {
  let at = position;
  while (at < text.length && !isBreak(text[at])) at++;
  return at;
}

/** Nothing is aligned further right than this, and a whole file may be one line. */
export const WIDEST = 400;

/** What the line holds before that place. */
export function lineUpTo(text: string, position: number): string {
  return text.slice(lineStart(text, position, Math.max(0, position - WIDEST)), position);
}

/** Whether only white space follows on the line. */
export function endsLine(text: string, position: number): boolean {
  const next = spaceAfter(text, position);
  return next === text.length || hasBreak(text.slice(position, next));
}

/** The spaces and tabs from that place on, if nothing else is left of the line. */
export function paddingAt(text: string, position: number): string {
  let at = position;
  while (text[at] === ' ' || text[at] === '\t') at++;
  return at === text.length || isBreak(text[at]) ? text.slice(position, at) : '';
}

export const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? '';

/** White space as wide as the line, with its tabs kept. */
export const blankedOut = (line: string): string => line.replace(/[^\t]/gu, ' ');

/** The bounds of the white space that ends, or starts, at a place. */
export function spaceBefore(text: string, position: number): number {
  let at = position;
  while (at > 0 && text.charCodeAt(at - 1) <= 32) at--;
  return at;
}

export function spaceAfter(text: string, position: number): number {
  let at = position;
  while (text.charCodeAt(at) <= 32) at++;
  return at;
}

import { indentOf, LINE_BREAK, lineUpTo } from '../lines.ts';
import type { TextSpan } from '../splice.ts';

/**
 * The text between two entries, taken apart.
 *
 *     ex:p 1 ;  # note        head ` ;`, then the note
 *                             above: blank lines and
 *     # a heading             comments on lines of their own
 *     ex:q 2                  foot: what precedes the entry on its line
 */
export interface Gap {
  readonly head: string;
  /** What ends the first line: a comment, or only stray spaces. Either stays with its line, and is never copied. */
  readonly note: string;
  /** Lines that hold nothing but punctuation. */
  readonly frame: readonly string[];
  readonly above: readonly string[];
  /** Absent when there is no line break. */
  readonly foot?: string;
}

const NOTE = /[ \t]*#.*/s;
const isAside = (line: string): boolean => /^\s*(?:#|$)/.test(line);

export function parseGap(raw: string): Gap {
  const [first, ...rest] = raw.split(LINE_BREAK);
  const foot = rest.pop();
  const note = NOTE.exec(first)?.[0] ?? (foot === undefined ? '' : first.slice(first.trimEnd().length));
  const frame = rest.filter((line) => !isAside(line));
  return { head: first.slice(0, first.length - note.length), note, frame, above: rest.filter(isAside), foot };
}

const withoutComment = (line: string): string => line.replace(NOTE, '');

/** The punctuation and indentation alone. */
export function shapeOf({ head, frame, foot }: Gap): Gap {
  return { head, note: '', frame: frame.map(withoutComment), above: [], foot: foot && withoutComment(foot) };
}

export function markOf({ head, frame, foot = '' }: Gap): string {
  return /[;,]/.exec(head + [...frame, foot].map(withoutComment).join(''))?.[0] ?? '';
}

export function withoutMarks(gap: Gap): Gap {
  const strip = (line: string): string => line.replace(/^([^#;,]*?)[ \t]*[;,][;, \t]*?(?=[ \t]*(?:[^;, \t]|$))/, '$1');
  const foot = gap.foot && indentOf(gap.foot) + strip(gap.foot).trimStart();
  return { ...gap, head: strip(gap.head), frame: gap.frame.map(strip).filter((line) => line.trim()), foot };
}

const TOKEN_OR_COMMENT =
  /"""[^"\\]*(?:(?:\\.|"(?!""))[^"\\]*)*"""|'''[^'\\]*(?:(?:\\.|'(?!''))[^'\\]*)*'''|"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|<[^<>\s"]*>|\\.|#[^\r\n]*/gs;

/** The comments in a span: all of them, or only those that have a line to themselves. */
export function commentsIn(text: string, { start, end }: TextSpan, which: 'all' | 'own-line'): string[] {
  const part = text.slice(start, end);
  if (!part.includes('#')) return [];
  return Array.from(part.matchAll(TOKEN_OR_COMMENT))
    .filter((match) => match[0][0] === '#' && (which === 'all' || lineUpTo(text, start + match.index).trim() === ''))
    .map(([comment]) => comment);
}

// Carries the comments that they wrote into a merged text. A comment belongs to the line of code that it ends, or else
// to the next one. It goes to the line that reads the same in the merged text, in place of any that they took away there.

import { diffArrays } from 'diff';
import type { Format } from '../../formats/format.ts';
import { isTurtleFamily } from '../../formats/format.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { lineEndOf } from '../lines.ts';

export interface CommentedText {
  readonly text: string;
  readonly format: Format;
}

interface CodeLine {
  /** The code without its layout and closing punctuation. */
  readonly key: string;
  readonly code: string;
  readonly end: string;
  /** Blank lines and comments, each with its line end. */
  above: string[];
  trailing: string;
}

// Each passes over what may only look like a comment, and captures the real ones.
const IN_TURTLE =
  /("""|''').*?(?<!\\)(?:\\\\)*\1|"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|<[^<>\s]*>|\\.|(?<comment>#[^\r\n]*)/gs;
const IN_XML = /<!\[CDATA\[.*?\]\]>|(?<comment><!--.*?-->)/gs;
const MOST_LINE_EDITS = 2000;

const syntaxOf = (format: Format): RegExp | undefined =>
  isTurtleFamily(format) ? IN_TURTLE : format === 'rdfxml' ? IN_XML : undefined;

const wording = (text: string): string => text.trim().replace(/\s+/g, ' ');

function commentsIn({ text, format }: CommentedText): string[] {
  const syntax = syntaxOf(format);
  const found: string[] = [];
  if (syntax) for (const { groups } of text.matchAll(syntax)) if (groups?.comment) found.push(wording(groups.comment));
  return found;
}

/** The comments of `text` that `other` lacks, or has less often. */
function surplus(text: CommentedText, other: CommentedText): string[] {
  const had = groupBy(commentsIn(other), (comment) => comment);
  return commentsIn(text).filter((comment) => !had.get(comment)?.pop());
}

/** The comments that they have written since the base, and that the merged text lacks. */
export function missingComments(base: CommentedText, theirs: CommentedText, merged: CommentedText): string[] {
  const arrived = groupBy(surplus(merged, base), (comment) => comment);
  return surplus(theirs, base).filter((comment) => !arrived.get(comment)?.pop());
}

/** The last has no code, and holds the comments at the end of the text. */
function codeLines(text: string, syntax: RegExp): CodeLine[] {
  const masked = text.replace(syntax, (found) => (/^(?:#|<!--)/.test(found) ? ' '.repeat(found.length) : found));
  const lines: CodeLine[] = [];
  let above: string[] = [];
  for (const { 0: whole, 1: line, 2: end, index } of masked.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)) {
    const codeEnd = index + line.trimEnd().length;
    if (codeEnd === index) above.push(text.slice(index, index + whole.length));
    else {
      const [code, trailing] = [text.slice(index, codeEnd), text.slice(codeEnd, index + line.length)];
      lines.push({ key: wording(line).replace(/ ?[.,;]$/, '') || '.', code, end, above, trailing });
      above = [];
    }
  }
  return [...lines, { key: '', code: '', end: '', above, trailing: '' }];
}

/** A line that each text has once is found wherever it is; any other by its place among the rest. */
function counterparts(from: CodeLine[], to: CodeLine[]): Map<CodeLine, CodeLine> {
  const pairs = new Map<CodeLine, CodeLine>();
  const [fromKeys, toKeys] = [from, to].map((lines) => lines.map(({ key }) => key));
  let [at, other] = [0, 0];
  for (const { added, removed, count } of diffArrays(fromKeys, toKeys, { maxEditLength: MOST_LINE_EDITS }) ?? []) {
    if (!added && !removed) for (let step = 0; step < count; step++) pairs.set(from[at + step], to[other + step]);
    if (!added) at += count;
    if (!removed) other += count;
  }
  const byKey = groupBy(to, ({ key }) => key);
  for (const [key, lines] of groupBy(from, ({ key }) => key)) {
    const alike = byKey.get(key);
    if (lines.length === 1 && alike?.length === 1) pairs.set(lines[0], alike[0]);
  }
  return pairs;
}

/** The caller must read the result again: a line that seems to be code may lie within a long string. */
export function carryComments(base: CommentedText, theirs: CommentedText, merged: CommentedText): string {
  const syntax = syntaxOf(merged.format);
  const missing = groupBy(missingComments(base, theirs, merged), (comment) => comment);
  if (!syntax || syntax !== syntaxOf(theirs.format) || missing.size === 0) return merged.text;
  const dropped = new Set(surplus(base, theirs));
  const lineEnd = lineEndOf(merged.text);
  const respelt = (piece: string): string => piece.replace(/\r\n?|\n/g, lineEnd);
  const isKept = (piece: string): boolean => !dropped.has(wording(piece));
  const lines = codeLines(merged.text, syntax);
  for (const [from, to] of counterparts(codeLines(theirs.text, syntax), lines)) {
    const isFree = !to.trailing.trim() || !isKept(to.trailing);
    if (isFree && missing.get(wording(from.trailing))?.pop()) to.trailing = respelt(from.trailing);

    const [own, their] = [to, from].map(({ above }) => new Set(above.map(wording)).add(''));
    const fresh = from.above.filter((piece) => !own.has(wording(piece)) && missing.get(wording(piece))?.pop());
    if (fresh.length === 0) continue;
    const kept = to.above.filter(isKept);
    // Their order and blank lines serve, unless we have a comment of our own here.
    to.above = kept.every((piece) => their.has(wording(piece)))
      ? from.above.filter((piece) => own.has(wording(piece)) || fresh.includes(piece)).map(respelt)
      : [...kept, ...fresh.map(respelt)];
  }
  const pieces = lines.flatMap(({ above, code, trailing, end }) => [...above, code + trailing + end]).filter(Boolean);
  return pieces
    .map((piece, at) => (at === pieces.length - 1 || /[\r\n]$/.test(piece) ? piece : piece + lineEnd))
    .join('');
}

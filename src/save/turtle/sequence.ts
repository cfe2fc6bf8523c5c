import { indentOf } from '../lines.ts';
import { type Gap, markOf, parseGap, shapeOf, withoutMarks } from './gaps.ts';
import type { Printer } from './printer.ts';

/** An entry of a block, or an item of a list. */
export interface Piece {
  /** The source text before it; absent for a new piece. */
  readonly gap?: string;
  /** Absent for a piece that is removed. */
  readonly write?: () => void;
  /** Its source text has a line break inside. */
  readonly spansLines?: boolean;
  /** The punctuation that must come before it, unless it is the first. */
  readonly mark: string;
  /** The gap to use when the source has none that fits. */
  readonly model: (isFirst: boolean) => Gap;
  /** Comments that have lost their place, to go on lines of their own here. */
  readonly comments?: readonly string[];
  /** A comment to end its line. */
  readonly note?: string;
}

export interface Tail {
  /** The source text after the last piece, or the gap to use when there is none. */
  readonly gap: string | (() => Gap);
  /** Nothing follows on the line, so a comment can end it. */
  readonly endsLine?: boolean;
}

const OPENER = -1;

/** A comment at the end of a line belongs to the last piece on that line that stays, and goes if none does. */
function notesByOwner(pieces: readonly Piece[], gaps: readonly (Gap | undefined)[]): Map<number, string> {
  const notes = new Map<number, string>();
  let owner: number | undefined = OPENER;
  gaps.forEach((gap, index) => {
    if (!gap) return;
    if (gap.note && owner !== undefined) notes.set(owner, (notes.get(owner) ?? '') + gap.note);
    if (gap.foot !== undefined || pieces[index]?.spansLines) owner = undefined;
    if (pieces[index]?.write) owner = index;
  });
  return notes;
}

/** Of the gaps that removals have run together, the one whose layout to keep. */
function chooseGap(gaps: readonly Gap[], mark: string): Gap | undefined {
  const fitting = gaps.filter((gap) => markOf(gap) === mark);
  return fitting.findLast((gap) => gap.foot !== undefined) ?? fitting.at(-1);
}

/** Prints the pieces that stay or are new, and makes the punctuation, line breaks and comments between them right. */
export function printSequence(out: Printer, pieces: readonly Piece[], tail: Tail): void {
  const rawTail = typeof tail.gap === 'string' ? tail.gap : undefined;
  const gaps = [...pieces.map((piece) => piece.gap), rawTail].map((raw) => (raw === undefined ? raw : parseGap(raw)));
  const notes = notesByOwner(pieces, gaps);
  let note = notes.get(OPENER) ?? '';
  let above: string[] = [];
  let passed: Gap[] = [];
  let isFirst = true;
  /** Whether the last piece printed is the one that came before in the source. */
  let isUndisturbed = true;

  const gather = (gap: Gap | undefined, comments: readonly string[] = []): void => {
    const lines = gap?.above ?? [];
    above.push(...(above.at(-1)?.trim() === '' && lines[0]?.trim() === '' ? lines.slice(1) : lines));
    above.push(...comments.map((comment) => indentOf(gap?.foot ?? out.line) + comment));
  };
  /** The space after an opening bracket says nothing about the space between two pieces. */
  const opener = gaps.find((gap) => gap);
  const separates = (gap: Gap): boolean => gap !== opener || gap.foot !== undefined;
  const hasComments = (): boolean => note.trim() !== '' || above.some((line) => line.trim());
  const isAsInSource = (gap: Gap): boolean => isUndisturbed && note === gap.note && above.length === gap.above.length;
  const print = (gap: Gap, raw?: string): void => {
    if (raw === undefined && gap.foot === undefined) {
      out.write(gap.head);
      return;
    }
    out.write(raw ?? [gap.head + note, ...gap.frame, ...above, gap.foot].join(out.lineEnd));
    [note, above] = ['', []];
  };

  pieces.forEach((piece, index) => {
    const own = gaps[index];
    gather(own, piece.comments);
    if (own) passed.push(own);
    if (!piece.write) {
      isUndisturbed = false;
      return;
    }
    if (own && isAsInSource(own) && (isFirst || markOf(own) === piece.mark)) print(own, piece.gap);
    else if (!isFirst) print(shapeOf((own && chooseGap(passed.filter(separates), piece.mark)) ?? piece.model(false)));
    else {
      const opening = gaps.find((gap, at) => gap && at < pieces.length) ?? piece.model(true);
      const broken = passed.findLast((gap) => gap.foot !== undefined);
      if (!hasComments() && above.length > opening.above.length) above = [...opening.above];
      print(shapeOf(opening.foot === undefined && broken && hasComments() ? withoutMarks(broken) : opening));
    }
    piece.write();
    note += (notes.get(index) ?? '') + (piece.note ?? '');
    [isFirst, isUndisturbed, passed] = [false, own !== undefined, []];
  });

  const closing = typeof tail.gap === 'string' ? parseGap(tail.gap) : tail.gap();
  if (!hasComments()) above = [];
  gather(closing);
  if (rawTail !== undefined && isAsInSource(closing)) {
    out.write(rawTail);
    return;
  }
  while (above.length > closing.above.length && above.at(-1)?.trim() === '') above.pop();
  const gap = isFirst ? withoutMarks(closing) : closing;
  const lines = [gap.head.trimEnd() + note, ...above];
  if (gap.foot !== undefined || !hasComments()) print(gap);
  else out.write((tail.endsLine ? lines : [...lines, indentOf(out.line)]).join(out.lineEnd));
}

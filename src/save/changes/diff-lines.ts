import { diffArrays } from 'diff';

export interface DiffLine {
  /** A `gap` stands for lines that are the same and not shown. */
  readonly kind: 'same' | 'removed' | 'added' | 'gap';
  /** Counted from 1: in the saved text for a removed line, otherwise in the new one. */
  readonly number: number;
  /** The line, cut around the part that differs from its counterpart. A long line is clipped. */
  readonly parts: readonly [lead: string, changed?: string, rest?: string];
}

export interface Diff {
  readonly lines: readonly DiffLine[];
  /** It stops short at the limit on lines. */
  readonly isCut: boolean;
}

/** Whole lines that two texts share, or that differ between them. */
export type DiffSegment = string | { readonly before: string; readonly after: string };

const CONTEXT = 2;
const MARGIN = 300;
const PATIENCE_MS = 1500;
const MOST_COMPARED_LINES = 200_000;
const LONGEST_JOINED = 20_000;
const LINE = /[^\r\n]*(?:\r\n|\n|\r)|[^\r\n]+/g;

function linesOf(text: string, most: number): string[] {
  const lines: string[] = [];
  for (const [line] of text.matchAll(LINE)) if (lines.push(line) >= most) break;
  return lines;
}

function countLines(text: string): number {
  const mark = text.includes('\n') ? '\n' : '\r';
  let count = text === '' || text.endsWith(mark) ? 0 : 1;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

const bare = (line: string): string => line.replace(/[\r\n]+$/, '');
const clipEnd = (text: string): string => (text.length > MARGIN ? `${text.slice(0, MARGIN)}…` : text);

/** Marks what differs, from the start of its word to the end, if the lines have enough in common. */
function partsOf(line: string, counterpart: string = ''): DiffLine['parts'] {
  const shortest = Math.min(line.length, counterpart.length);
  let [lead, rest] = [0, 0];
  while (lead < shortest && line[lead] === counterpart[lead]) lead++;
  while (rest < shortest - lead && line.at(-1 - rest) === counterpart.at(-1 - rest)) rest++;
  const isInWord = (char: string): boolean => /[\p{L}\p{N}\p{M}\uD800-\uDFFF]/u.test(char);
  for (const floor = lead - 40; lead > Math.max(0, floor) && isInWord(line[lead - 1]); ) lead--;
  for (const floor = rest - 40; rest > Math.max(0, floor) && isInWord(line[line.length - rest]); ) rest--;
  const [start, end] = [line.slice(0, lead), line.slice(line.length - rest)];
  if (!/\w/.test(start + end)) return [clipEnd(line)];
  return [
    lead > MARGIN ? `…${start.slice(-MARGIN)}` : start,
    clipEnd(line.slice(lead, line.length - rest)),
    clipEnd(end),
  ];
}

/** Finds the lines that a changed segment has left alone. If that takes too long, all count as changed. */
function* refined(segments: Iterable<DiffSegment>): Generator<DiffSegment> {
  for (const segment of segments) {
    const sides = typeof segment === 'string' ? [] : [segment.before, segment.after];
    const [before, after] = sides.map((text) => linesOf(text, MOST_COMPARED_LINES));
    const isComparable = before && Math.max(before.length, after.length) < MOST_COMPARED_LINES;
    const runs = isComparable ? diffArrays(before, after, { timeout: PATIENCE_MS }) : undefined;
    if (!runs) yield segment;
    for (const { added, removed, value } of runs ?? []) {
      const text = value.join('');
      yield added || removed ? { before: removed ? text : '', after: added ? text : '' } : text;
    }
  }
}

/** Joins neighbours of one kind, but not so many that the first lines have to wait for the last. */
function* coalesced(segments: Iterable<DiffSegment>): Generator<DiffSegment> {
  let open: DiffSegment = '';
  for (const segment of segments) {
    if (segment === '') continue;
    if (typeof open === 'string' && typeof segment === 'string') open += segment;
    else if (typeof open !== 'string' && typeof segment !== 'string' && open.after.length < LONGEST_JOINED) {
      open = { before: open.before + segment.before, after: open.after + segment.after };
    } else {
      yield open;
      open = segment;
    }
  }
  yield open;
}

/** The changed lines with a little context, up to `most` of them. */
export function diffLines(segments: Iterable<DiffSegment>, most: number): Diff {
  const lines: DiffLine[] = [];
  const next = { before: 1, after: 1 };
  let shared = '';
  const showShared = (isLast: boolean): void => {
    const count = countLines(shared);
    const head = lines.length === 0 ? [] : linesOf(shared, CONTEXT);
    const tailLength = isLast ? 0 : Math.min(CONTEXT, count - head.length);
    const tail = tailLength > 0 ? linesOf(shared.slice(-100_000), Number.POSITIVE_INFINITY).slice(-tailLength) : [];
    const show = (line: string, offset: number): number =>
      lines.push({ kind: 'same', number: next.after + offset, parts: [clipEnd(bare(line))] });
    head.forEach(show);
    const isGap = lines.length > 0 && !isLast && count > head.length + tail.length;
    if (isGap) lines.push({ kind: 'gap', number: next.after + head.length, parts: [''] });
    for (const [index, line] of tail.entries()) show(line, count - tail.length + index);
    next.before += count;
    next.after += count;
    shared = '';
  };

  for (const segment of coalesced(refined(segments))) {
    if (typeof segment === 'string') {
      shared = segment;
      continue;
    }
    if (lines.length >= most) return { lines: lines.slice(0, most), isCut: true };
    showShared(false);
    const [before, after] = [segment.before, segment.after].map((text) => linesOf(text, most + 1).map(bare));
    for (const [kind, own, other, first] of [
      ['removed', before, after, next.before],
      ['added', after, before, next.after],
    ] as const) {
      for (const [index, line] of own.entries())
        lines.push({ kind, number: first + index, parts: partsOf(line, other[index]) });
    }
    next.before += before.length;
    next.after += after.length;
  }
  if (lines.length > 0) showShared(true);
  return { lines: lines.slice(0, most), isCut: lines.length > most };
}

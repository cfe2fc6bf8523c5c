import type { TermKey } from '../../rdf/terms.ts';
import type { Slicer } from '../../task/slicer.ts';
import type { TextSpan } from '../splice.ts';
import { mergeSpans } from '../splice.ts';

const [LF, CR, SPACE, GREATER, BACKSLASH] = Array.from('\n\r >\\', (char) => char.charCodeAt(0));
const MARGIN = 4096;
/** Places all through the file, which show its style and whether it is sorted. */
const SAMPLES = 32;

/** Past this many, looking for each subject on each line is slower than decoding the file. */
export const MOST_SUBJECTS = 64;

const lineStart = (content: Uint8Array, at: number): number => (at <= 0 ? 0 : content.lastIndexOf(LF, at - 1) + 1);
const nextLine = (content: Uint8Array, at: number): number => content.indexOf(LF, at) + 1 || content.length;

/** Gives the place of the next control character or backslash, looking at four bytes at a time. */
function markFinder(content: Uint8Array): (from: number) => number {
  const words = new Int32Array(content.buffer, content.byteOffset, content.length >>> 2);
  const isMark = (at: number): boolean => at >= content.length || content[at] <= CR || content[at] === BACKSLASH;
  return (from) => {
    let at = from;
    for (; at & 3; at++) if (isMark(at)) return at;
    let index = at >>> 2;
    for (; index < words.length; index++) {
      // Subtracting n from each byte sets the top bit of one that was below n; the XOR turns a backslash into 0.
      const word = words[index];
      const flipped = word ^ 0x5c5c5c5c;
      if ((((word - 0x0e0e0e0e) & ~word) | ((flipped - 0x01010101) & ~flipped)) & 0x80808080) break;
    }
    for (at = index << 2; !isMark(at); ) at++;
    return at;
  };
}

function startsWith(content: Uint8Array, at: number, token: Uint8Array): boolean {
  // IRIs differ at their ends.
  let index = token.length - 1;
  while (index >= 0 && content[at + index] === token[index]) index--;
  return index < 0;
}

/** Where a line with this subject would go, if the file is sorted. */
function sortedPlace(content: Uint8Array, token: Uint8Array): number {
  let [low, high] = [0, content.length];
  while (low < high) {
    const start = lineStart(content, Math.floor((low + high) / 2));
    const differing = token.findIndex((byte, index) => byte !== content[start + index]);
    if (differing >= 0 && token[differing] < content[start + differing]) high = start;
    else low = nextLine(content, start);
  }
  return low;
}

/**
 * The stretches of an N-Triples or N-Quads file, in UTF-8, that a patch for these subjects has to see. They are found
 * without decoding, and hold every line that does or might start with one of the subjects.
 */
export async function lineWindows(
  content: Uint8Array,
  subjects: Iterable<TermKey>,
  slicer: Slicer,
): Promise<TextSpan[]> {
  const tokens = Array.from(subjects, (key) => new TextEncoder().encode(key.startsWith('_:') ? key : `<${key}>`));
  const windows: { start: number; end: number }[] = [];
  const keep = (start: number, end: number): void => {
    const last = windows.at(-1);
    if (last && start >= last.start && start <= last.end + MARGIN) last.end = Math.max(last.end, end);
    else windows.push({ start, end });
  };

  const nextMark = markFinder(content);
  for (let start = 0, count = 0; start < content.length; count++) {
    // Indentation, an escape in the subject or a lone CR could each hide a subject.
    let isKept = content[start] <= SPACE && content[start] !== LF && content[start] !== CR;
    let end = nextMark(start);
    for (; end < content.length && content[end] !== LF; end = nextMark(end + 1)) {
      isKept ||=
        content[end] === CR
          ? content[end + 1] !== LF
          : content[end] === BACKSLASH && end < content.indexOf(GREATER, start);
    }
    for (let index = 0; !isKept && index < tokens.length; index++) isKept = startsWith(content, start, tokens[index]);
    if (isKept) keep(start, end);
    start = end + 1;
    if (count % 4096 === 0 && slicer.due) await slicer.pause();
  }
  const samples = Array.from({ length: SAMPLES + 1 }, (_, index) => Math.floor((content.length * index) / SAMPLES));
  for (const place of [...samples, ...tokens.map((token) => sortedPlace(content, token))]) keep(place, place);
  return mergeSpans(
    windows.map(({ start, end }) => ({
      start: lineStart(content, start - MARGIN),
      end: nextLine(content, end + MARGIN),
    })),
  );
}

// Writes two texts as one, with git's markers around the lines in which they differ. Taking our side everywhere gives
// the first, and theirs the second. Where one stretch would not be valid without the next, as when an element opens in
// one and closes in the other, they share their markers, so that each pair of markers can be settled by itself.
import { diffArrays } from 'diff';
import { lineEndOf } from '../lines.ts';

/** Lines from `start` up to `end`, in our text and in theirs. */
type Stretch = Record<'ours' | 'theirs', { start: number; end: number }>;

export interface MarkingOptions {
  readonly markerSize: number;
  readonly isValid: (text: string) => Promise<boolean>;
}

const MOST_LINE_EDITS = 20_000;
/** Trying each stretch by itself reads the whole file each time. */
const MOST_TRIED_CHARACTERS = 50_000_000;

const joined = (first: Stretch, last: Stretch): Stretch => ({
  ours: { start: first.ours.start, end: last.ours.end },
  theirs: { start: first.theirs.start, end: last.theirs.end },
});

function stretchesOf(ours: string[], theirs: string[]): Stretch[] {
  const runs = diffArrays(ours, theirs, { maxEditLength: MOST_LINE_EDITS });
  if (!runs) return [{ ours: { start: 0, end: ours.length }, theirs: { start: 0, end: theirs.length } }];
  const stretches: Stretch[] = [];
  let [at, other] = [0, 0];
  for (const { added, removed, count } of runs) {
    const run = {
      ours: { start: at, end: added ? at : at + count },
      theirs: { start: other, end: removed ? other : other + count },
    };
    if (added || removed) {
      const previous = stretches.at(-1)?.ours.end === at ? stretches.pop() : undefined;
      stretches.push(joined(previous ?? run, run));
    }
    [at, other] = [run.ours.end, run.theirs.end];
  }
  return stretches;
}

async function selfContained(
  found: Stretch[],
  standsAlone: (stretch: Stretch) => Promise<boolean>,
): Promise<Stretch[]> {
  const whole: Stretch[] = [];
  let open: Stretch | undefined;
  for (const stretch of found) {
    open = joined(open ?? stretch, stretch);
    if (!(await standsAlone(open))) continue;
    whole.push(open);
    open = undefined;
  }
  if (!open) return whole;
  do open = joined(whole.pop() ?? open, open);
  while (whole.length > 0 && !(await standsAlone(open)));
  return [...whole, open];
}

export async function markConflicts(ourText: string, theirText: string, options: MarkingOptions): Promise<string> {
  const lineEnd = lineEndOf(ourText);
  const [ours, theirs] = [ourText, theirText].map((text) =>
    Array.from(text.matchAll(/[^\r\n]*(?:\r\n?|\n)|([^\r\n]+)/g), ([line, unended]) =>
      unended ? line + lineEnd : line,
    ),
  );
  const part = (lines: string[], { start, end }: { start: number; end?: number }): string =>
    lines.slice(start, end).join('');
  const standsAlone = ({ ours: { start, end }, theirs: their }: Stretch): Promise<boolean> =>
    options.isValid(part(ours, { start: 0, end: start }) + part(theirs, their) + part(ours, { start: end }));
  const found = stretchesOf(ours, theirs);
  const isTried = found.length > 1 && found.length * ourText.length <= MOST_TRIED_CHARACTERS;

  const marker = (sign: string, label: string = ''): string => sign.repeat(options.markerSize) + label + lineEnd;
  let [text, done] = ['', 0];
  for (const stretch of isTried ? await selfContained(found, standsAlone) : found) {
    text += part(ours, { start: done, end: stretch.ours.start });
    text += marker('<', ' ours') + part(ours, stretch.ours) + marker('=');
    text += part(theirs, stretch.theirs) + marker('>', ' theirs');
    done = stretch.ours.end;
  }
  return text + part(ours, { start: done });
}

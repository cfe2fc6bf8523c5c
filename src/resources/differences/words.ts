import { diffArrays } from 'diff';

export interface MarkedWords {
  readonly text: string;
  readonly isChanged?: boolean;
}

const WORDS = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]|[\p{L}\p{M}\p{N}]+|./gsu;
/** Texts that are further apart are marked as a whole. */
const MOST_WORD_EDITS = 300;
const AROUND_A_CHANGE = 120;
const LONGEST_RUN = 2000;

/** A run at a length that a list can show. An unchanged one keeps what is next to the changes. */
export function shortRun({ text, isChanged }: MarkedWords, isAlone: boolean = true): MarkedWords {
  const end = isChanged || isAlone ? LONGEST_RUN / 2 : AROUND_A_CHANGE;
  const short = text.length > end * 2 + 20 ? `${text.slice(0, end)} … ${text.slice(-end)}`.toWellFormed() : text;
  return isChanged ? { text: short, isChanged } : { text: short };
}

/** Both texts in runs, with the words that only one has marked. */
export function markWords(before: string, after: string): [MarkedWords[], MarkedWords[]] {
  const [a, b] = [before, after].map((text): string[] => text.match(WORDS) ?? []);
  const parts = diffArrays(a, b, { maxEditLength: MOST_WORD_EDITS });
  if (!parts) return [[shortRun({ text: before, isChanged: true })], [shortRun({ text: after, isChanged: true })]];
  const runsWithout = (hidden: 'added' | 'removed'): MarkedWords[] => {
    const runs: { text: string; isChanged: boolean }[] = [];
    const shown = parts.filter((part) => !part[hidden]);
    const differs = (at: number): boolean => Boolean(shown[at]?.added || shown[at]?.removed);
    shown.forEach(({ value }, at) => {
      const text = value.join('');
      // A space between two changed words does not part them.
      const isChanged = differs(at) || (text === ' ' && differs(at - 1) && differs(at + 1));
      const last = runs.at(-1);
      if (last?.isChanged === isChanged) last.text += text;
      else runs.push({ text, isChanged });
    });
    return runs.map((run) => shortRun(run, runs.length === 1));
  };
  return [runsWithout('added'), runsWithout('removed')];
}

export interface MarkedWords {
  readonly text: string;
  readonly isChanged: boolean;
}

/** Both texts in runs, with what lies between their common first and last words marked as changed. */
export function markWords(before: string, after: string): [MarkedWords[], MarkedWords[]] {
  const [a, b] = [before, after].map((text): string[] => text.match(/[\p{L}\p{M}\p{N}]+|./gsu) ?? []);
  const shortest = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shortest && a[head] === b[head]) head++;
  while (head + tail < shortest && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const runs = (words: string[]): MarkedWords[] =>
    [words.slice(0, head), words.slice(head, words.length - tail), words.slice(words.length - tail)]
      .map((run, at) => ({ text: run.join(''), isChanged: at === 1 }))
      .filter(({ text }) => text !== '');
  return [runs(a), runs(b)];
}

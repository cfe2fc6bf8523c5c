const STAR = 42;
const QUESTION_MARK = 63;

/** `*` is any run of characters and `?` is one. A regular expression could take exponential time on `*a*a*a…`. */
export function matchesWildcard(pattern: string, text: string): boolean {
  let inPattern = 0;
  let inText = 0;
  let lastStar = -1;
  let resumeAt = 0;
  while (inText < text.length) {
    const wanted = inPattern < pattern.length ? pattern.charCodeAt(inPattern) : -1;
    const found = text.charCodeAt(inText);
    if (wanted === STAR) {
      lastStar = inPattern++;
      resumeAt = inText;
    } else if (wanted === found || wanted === QUESTION_MARK) {
      inPattern++;
      inText += wanted === QUESTION_MARK && (found & 0xfc00) === 0xd800 ? 2 : 1;
    } else if (lastStar < 0) {
      return false;
    } else {
      inPattern = lastStar + 1;
      inText = ++resumeAt;
    }
  }
  while (inPattern < pattern.length && pattern.charCodeAt(inPattern) === STAR) inPattern++;
  return inPattern === pattern.length;
}

/**
 * Measures how many insertions, deletions, substitutions and swaps of neighbours turn a text into `word`. Past `most`
 * it gives up and returns more than that.
 */
export function distanceFrom(word: string, most: number): (text: string) => number {
  let [twoBack, previous, current] = [0, 1, 2].map(() => new Int32Array(word.length + 1));
  return (text) => {
    if (Math.abs(text.length - word.length) > most) return most + 1;
    for (let j = 0; j <= word.length; j++) previous[j] = j;
    for (let i = 1; i <= text.length; i++) {
      const code = text.charCodeAt(i - 1);
      // Only a band around the diagonal can stay within `most`. The cells beside it are set as too far.
      const first = Math.max(1, i - most);
      const last = Math.min(word.length, i + most);
      let least = first === 1 ? i : most + 1;
      current[first - 1] = least;
      if (last < word.length) current[last + 1] = most + 1;
      for (let j = first; j <= last; j++) {
        const wanted = word.charCodeAt(j - 1);
        let cost = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (code === wanted ? 0 : 1));
        if (i > 1 && j > 1 && code === word.charCodeAt(j - 2) && wanted === text.charCodeAt(i - 2)) {
          cost = Math.min(cost, twoBack[j - 2] + 1);
        }
        current[j] = cost;
        if (cost < least) least = cost;
      }
      if (least > most) return most + 1;
      const spare = twoBack;
      twoBack = previous;
      previous = current;
      current = spare;
    }
    return previous[word.length];
  };
}

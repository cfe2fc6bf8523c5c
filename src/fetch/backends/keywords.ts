/** Letters and digits, with the apostrophe of O’Keeffe and the dots of J.R.R, where text indexes keep them too. */
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:['’.][\p{L}\p{N}][\p{L}\p{N}\p{M}]*)*/gu;

/** The words of what was typed. No query language reads anything in them as an operator, a field or a wildcard. */
export function wordsOf(keywords: string): string[] {
  return Array.from(keywords.normalize('NFC').matchAll(WORD), ([word]) =>
    /^(AND|OR|NOT|TO|NEAR)$/.test(word) ? word.toLowerCase() : word,
  );
}

/** All the words, in the syntax that Lucene and Virtuoso share. */
export const allWords = (words: readonly string[]): string => words.map((word) => `"${word}"`).join(' AND ');

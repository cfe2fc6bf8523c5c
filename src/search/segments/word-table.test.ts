import { expect, test } from 'vitest';
import { distanceFrom } from '../analysis/patterns.ts';
import { WordTable } from './word-table.ts';

test('the chains give every word that is one edit away, once', () => {
  const words = ['a', 'b', 'c'];
  for (const word of words) if (word.length < 6) words.push(`${word}a`, `${word}b`, `${word}c`);
  const table = new WordTable();
  for (const word of words) table.intern(word, 0, word.length);
  for (const word of words.filter(({ length }, at) => length > 2 && (length < 6 || at % 7 === 0))) {
    const distance = distanceFrom(word, 1);
    const isNear = (other) => distance(other) <= 1;
    const candidates = table.withinOneEdit(word).map((index) => table.words[index]);
    expect(candidates.filter(isNear).sort(), word).toEqual(words.filter(isNear).sort());
  }
});

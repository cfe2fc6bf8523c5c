import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editDistance } from '../testing/naive-matcher.ts';
import { distanceFrom, matchesWildcard } from './patterns.ts';

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });

test('the banded distance is the plain one wherever that is within the limit', () => {
  const texts = fc.array(textOf('a', 'b', 'c'), { minLength: 5 });
  const property = fc.property(textOf('a', 'b', 'c'), texts, fc.constantFrom(1, 2), (word, others, most) => {
    const distance = distanceFrom(word, most);
    for (const text of others)
      expect(Math.min(distance(text), most + 1)).toBe(Math.min(editDistance(word, text), most + 1));
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test('a wildcard matches as its regular expression does', () => {
  const property = fc.property(textOf('a', 'b', '*', '?'), textOf('a', 'b'), (pattern, text) => {
    const expression = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`);
    expect(matchesWildcard(pattern, text)).toBe(expression.test(text));
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

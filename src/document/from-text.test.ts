import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changeToMatch } from './from-text.ts';
import { openText } from './testing/open-text.ts';

const textOf = (numbers) => numbers.map((number) => `<x:s${number % 3}> <x:p> ${number} .\n`).join('');
const numbersOf = (document) => Array.from(document.graph.quads(), ({ object }) => Number(object.value));

it('leaves the rows in the order of each new text, and undoes step by step', async () => {
  const texts = fc.array(fc.uniqueArray(fc.nat(9)), { minLength: 2, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(texts, async ([first, ...later]) => {
      const document = await openText(textOf(first));
      const { source } = document;
      for (const numbers of later) {
        document.commit(changeToMatch(document, await openText(textOf(numbers))));
        expect(numbersOf(document)).toEqual(numbers);
      }
      for (const numbers of [first, ...later].slice(0, -1).reverse()) {
        document.undo();
        expect(numbersOf(document)).toEqual(numbers);
      }
      expect(document.source).toBe(source);
    }),
    { seed: 1851, numRuns: 60 },
  );
});

it.each([
  [[1, 7, 3], 1, 1],
  [[1, 3], 1, 0],
  [[1, 2, 3, 4], 0, 1],
])('touches only the rows that differ for %j', async (numbers, removed, added) => {
  const change = changeToMatch(await openText(textOf([1, 2, 3])), await openText(textOf(numbers)));
  expect([change.removed.length, change.added.length]).toEqual([removed, added]);
});

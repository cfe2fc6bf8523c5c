import { expect, it } from 'vitest';
import { openText } from './testing/open-text.ts';

it("keeps the file's order, which the store forgets", async () => {
  const { graph } = await openText('<x:a> <x:p> <x:c>. <x:b> <x:p> 1. <x:c> <x:p> 2.');
  expect([...graph.quads()].map((quad) => quad.subject.value)).toEqual(['x:a', 'x:b', 'x:c']);
});

import { expect, it } from 'vitest';
import { MAX_TRIPLES } from '../rdf/formats/limits.ts';
import { assertRoom } from './capacity.ts';
import { openText } from './testing/open-text.ts';

it('refuses additions past the limit on triples, and allows them up to it', async () => {
  const { graph } = await openText('<x:s> <x:p> 1, 2 .');
  expect(() => assertRoom(graph, MAX_TRIPLES - 2, Infinity)).not.toThrow();
  expect(() => assertRoom(graph, MAX_TRIPLES - 1, Infinity)).toThrow(/the limit is [\d,]+ triples/);
});

it('counts long text against the limit on memory', async () => {
  const [short, long] = await Promise.all(
    [10, 500_000].map((length) => openText(`<x:s> <x:p> "${'a'.repeat(length)}" .`)),
  );
  expect(() => assertRoom(short.graph, 0, 1_000_000)).not.toThrow();
  expect(() => assertRoom(long.graph, 0, 1_000_000)).toThrow('1 MB of memory');
});

import { expect, it } from 'vitest';
import { MAX_TRIPLES } from '../formats/limits.ts';
import { assertRoom } from './capacity.ts';
import { openText } from './testing/open-text.ts';

it('refuses additions past the limit on triples, and allows them up to it', async () => {
  const { graph } = await openText('<x:s> <x:p> 1, 2 .');
  expect(() => assertRoom(graph, { extra: MAX_TRIPLES - 2, maxWeight: Infinity })).not.toThrow();
  expect(() => assertRoom(graph, { extra: MAX_TRIPLES - 1, maxWeight: Infinity })).toThrow(
    /the limit is [\d,]+ triples/,
  );
});

it('counts long text against the limit on memory', async () => {
  const [short, long] = await Promise.all(
    [10, 500_000].map((length) => openText(`<x:s> <x:p> "${'a'.repeat(length)}" .`)),
  );
  expect(() => assertRoom(short.graph, { maxWeight: 1_000_000 })).not.toThrow();
  expect(() => assertRoom(long.graph, { maxWeight: 1_000_000 })).toThrow('1 MB of memory');
});

it('counts the document that stays open while another is read', async () => {
  const { graph } = await openText(`<x:s> <x:p> "${'a'.repeat(250_000)}" .`);
  expect(() => assertRoom(graph, { maxWeight: 1_000_000 })).not.toThrow();
  expect(() => assertRoom(graph, { beside: graph, maxWeight: 1_000_000 })).toThrow('while the other document is open');
});

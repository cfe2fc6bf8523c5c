import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromPieces, piecesOf } from './byte-pieces.ts';

const bytesOf = (lines) => new TextEncoder().encode(lines.join(''));
const line = (number) => `<http://example.org/${number}> <http://example.org/name> "é ${number}" .\n`;
const LINES = Array.from({ length: 2000 }, (_, number) => line(number));

it('gives the new bytes back, whatever the two have in common', async () => {
  const lines = fc.array(fc.oneof(fc.nat(8).map(line), fc.string()));
  await fc.assert(
    fc.asyncProperty(lines.map(bytesOf), lines.map(bytesOf), async (before, after) => {
      expect(new Uint8Array(await fromPieces(before, piecesOf(before, after)).arrayBuffer())).toEqual(after);
    }),
    { seed: 1851 },
  );
});

it.each([
  ['edits far apart', LINES.with(3, line('a')).with(1900, line('b'))],
  ['a moved block', [...LINES.slice(1000), ...LINES.slice(0, 1000)]],
])('tells %s in a few bytes', (_, after) => {
  expect(JSON.stringify(piecesOf(bytesOf(LINES), bytesOf(after))).length).toBeLessThan(200);
});

it('refuses a piece that the old bytes lack', () => {
  expect(fromPieces(new Uint8Array(4), [[2, 5]])).toBeUndefined();
});

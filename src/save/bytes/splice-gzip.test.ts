import { constants, gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Slicer } from '../../task/slicer.ts';
import { splicedParts } from './byte-splice.ts';
import { gzipFile, spliceGzip } from './splice-gzip.ts';

/** Text that compresses, with a stretch of noise that does not, and so is stored. */
const CONTENT = Buffer.concat([
  Buffer.from(
    Array.from({ length: 6000 }, (_, line) => `<x:s${(line * 7919) % 1000}> <x:p> "${line ** 2}" .\n`).join(''),
  ),
  Buffer.from(fc.sample(fc.noBias(fc.nat(255)), { seed: 1, numRuns: 3000 })),
  Buffer.from('<x:s> <x:p> <x:o> .\n'.repeat(4000)),
]);
const WAYS = [
  { memLevel: 1 },
  { memLevel: 4, level: 1 },
  { level: 0 },
  { memLevel: 3, strategy: constants.Z_FIXED },
  {},
];
const FILES = WAYS.map((options) => gzipSync(CONTENT, options));

async function splice(file, splices, content = CONTENT) {
  const slicer = new Slicer();
  const original = await gzipFile(new Blob([file]), content, slicer);
  return Buffer.from(await (await spliceGzip(original, splices, slicer)).arrayBuffer());
}

it('gives the spliced content, wherever the splices fall and however the file was compressed', async () => {
  const place = fc.oneof(fc.noBias(fc.nat(CONTENT.length)), fc.constantFrom(0, CONTENT.length, 65_535));
  const edits = fc.array(fc.tuple(place, fc.constantFrom(0, 5, 70_000), fc.uint8Array()), { maxLength: 3 });
  const property = fc.asyncProperty(fc.constantFrom(...FILES), edits, async (file, unsorted) => {
    const sorted = unsorted.toSorted((a, b) => a[0] - b[0]);
    const splices = sorted.map(([start, length, bytes], index) => ({
      start,
      end: Math.min(start + length, sorted[index + 1]?.[0] ?? CONTENT.length),
      bytes,
    }));
    const parts = splicedParts({ start: 0, end: CONTENT.length }, splices, (start, end) =>
      CONTENT.subarray(start, end),
    );
    expect(gunzipSync(await splice(file, splices)).equals(Buffer.concat(parts))).toBe(true);
  });
  await fc.assert(property, { seed: 8, numRuns: 40 * Number(process.env.SAVE_RUNS ?? 1) });
}, 600_000);

it('keeps the header with its file name, and the compressed bytes before the splice', async () => {
  const [head, rest] = [Buffer.from(FILES[0].subarray(0, 10)), FILES[0].subarray(10)];
  head[3] = 8;
  const file = Buffer.concat([head, Buffer.from('data.nt\0'), rest]);
  const result = await splice(file, [{ start: 170_000, end: 170_001, bytes: Buffer.from('new') }]);
  expect(result.subarray(0, 10_000)).toEqual(file.subarray(0, 10_000));
});

it('refuses a result whose old blocks do not follow on from the new ones as intended', async () => {
  const other = Buffer.from(CONTENT).fill(0, 100_000, 100_100);
  await expect(splice(FILES[0], [{ start: 60_000, end: 60_000, bytes: Buffer.from('x') }], other)).rejects.toThrow(
    'damaged',
  );
});

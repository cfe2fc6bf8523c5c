import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeAfor, encodeAfor } from './afor.ts';
import { ByteWriter } from './byte-writer.ts';

const LARGEST = 2 ** 32 - 1;

function encoded(values) {
  const out = new ByteWriter();
  encodeAfor(Int32Array.from(values), values.length, out);
  return out;
}

function expectRoundTrip(values) {
  const out = encoded(values);
  const decoded = new Int32Array(values.length);
  expect(decodeAfor(out.finish(), 0, values.length, decoded)).toBe(out.length);
  expect([...new Uint32Array(decoded.buffer)]).toEqual(values);
}

test('0 and the largest 32-bit integer come back as they went in', () => {
  for (const values of [[], [0], [LARGEST], [0, LARGEST, 0], Array(33).fill(LARGEST), Array(33).fill(0)]) {
    expectRoundTrip(values);
  }
});

test('every bit width comes back at every length', () => {
  for (let width = 1; width <= 32; width++) {
    for (const length of [1, 7, 8, 9, 31, 32, 45]) {
      expectRoundTrip(Array.from({ length }, (_, at) => (at % 3 === 1 ? 2 ** (width - 1) : 2 ** width - 1)));
    }
  }
});

test('any mix of widths comes back', () => {
  const value = fc.tuple(fc.integer({ min: 0, max: LARGEST }), fc.nat(31)).map(([bits, shift]) => bits >>> shift);
  const values = fc.array(fc.oneof(fc.nat(3), fc.nat(3), value), { maxLength: 130, size: 'max' });
  fc.assert(fc.property(values, expectRoundTrip), { seed: 32, numRuns: 300 });
});

test('a window of like values is one frame', () => {
  expect(encoded(Array(32).fill(0)).length).toBe(1);
  expect(encoded(Array(32).fill(5)).length).toBe(1 + 12);
});

test.each([
  [0, 1 + 10 + (1 + 1) + (1 + 2)],
  [12, 1 + 1 + (1 + 10) + (1 + 2)],
  [31, 1 + 2 + (1 + 1) + (1 + 10)],
])('an outlier at %i widens only its own frame of 8', (at, bytes) => {
  expect(encoded(Array(32).fill(1).with(at, 1000)).length).toBe(bytes);
});

test('outliers either side of the middle share a frame of 16', () => {
  expect(encoded(Array(32).fill(0).with(15, 255).with(16, 255)).length).toBe(1 + (1 + 16) + 1);
});

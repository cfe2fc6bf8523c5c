import { expect, test } from 'vitest';
import { causesOf, profileOf, read, recorded, stepNamed, stepsOf } from '../testing/samples.ts';

test('JSON with statistics gives each operator its rows and time', () => {
  const profile = profileOf(recorded('oxigraph-books.json'));
  expect(profile).toMatchObject({
    engine: 'Oxigraph',
    rows: 5,
    phases: [{ name: 'planning', ms: 0.105256 }, { ms: 134.033478 }],
  });
  expect(stepNamed(profile, 'Filter')).toMatchObject({
    source: { description: 'CONTAINS(?title, "1")', rows: 195, totalMs: 108.082598 },
    ownMs: expect.closeTo(2.701558, 6),
  });
  expect(causesOf(profile)).toEqual(['time QuadPattern']);
});

test('the text that --explain prints is read, and a join without keys is blamed for its rows', () => {
  const profile = profileOf(recorded('oxigraph-product.txt'));
  expect(stepsOf(profile).map(({ source }) => [source.name, source.rows])).toEqual([
    ['Project', 8000],
    ['Join', 8000],
    ['QuadPattern', 40],
    ['QuadPattern', 200],
  ]);
  expect(causesOf(profile)).toEqual(['cross-product Join', 'time Project']);
});

test('a one-line text without statistics is a plan, whatever its strings hold', () => {
  const profile = profileOf(recorded('oxigraph-branches.txt'));
  expect([profile.planOnly, stepsOf(profile).length]).toEqual([true, 8]);
  expect(stepNamed(profile, 'QuadPattern').source.description).toBe('?book <http://example.org/title> "Bö{k\\n(7)"');
});

test('a text that stops short is refused', () => {
  expect(() => read(recorded('oxigraph-product.txt').slice(0, 500))).toThrow('stops before it is complete');
});

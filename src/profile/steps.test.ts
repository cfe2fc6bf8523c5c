import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { change, compareSteps } from './compare.ts';
import { flameMeasures, layOutFlame, visibleFrames, zoomSpan } from './flame.ts';
import { formatMs, formatShare } from './format.ts';
import { hotSpots } from './hot-spots.ts';
import { outline } from './outline.ts';
import { analyse, findSteps } from './steps.ts';
import { clause, node, own, profileOf, reply, shard, stepsOf } from './testing/samples.ts';

const WHOLE = { from: 0, to: 1 };
const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    name: fc.constantFrom('A', 'B', 'C'),
    totalMs: fc.option(fc.nat(100), { nil: undefined }),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 4 })),
  }),
}));
const check = (...args) => fc.assert(fc.property(...args), { seed: 7, numRuns: 200 });

describe('own time', () => {
  test('is absent where the total was not measured, and an upper bound above such a step', () => {
    const [top, filter] = stepsOf(own(node('Join', { totalMs: 10 }, node('Filter', {}, node('Scan', { totalMs: 4 })))));
    expect([top.ownMs, top.ownNote]).toEqual([6, 'bound']);
    expect([filter.totalMs, filter.ownMs, filter.weightMs]).toEqual([undefined, undefined, 4]);
  });

  test('is not called overlapping for a rounding error', () => {
    const [top] = stepsOf(own(node('A', { totalMs: 0.3 }, node('B', { totalMs: 0.1 }), node('C', { totalMs: 0.2 }))));
    expect([top.ownMs, top.ownNote]).toEqual([0, undefined]);
  });

  test('lies between 0 and the total in any tree', () => {
    check(tree, (root) => stepsOf(own(root)).every(({ ownMs = 0, totalMs = 0 }) => ownMs >= 0 && ownMs <= totalMs));
  });

  test('orders the flat list, in which steps that are alike can be added up', () => {
    const analysis = analyse(own(node('A', { totalMs: 3 }), node('B', { totalMs: 5 }), node('A', { totalMs: 4 })));
    const list = (merge) => hotSpots(analysis, merge).map(({ index, ownMs }) => [index, ownMs]);
    expect(list(false)).toEqual([
      [1, 5],
      [2, 4],
      [0, 3],
    ]);
    expect(list(true)).toEqual([
      [2, 7],
      [1, 5],
    ]);
  });
});

test('find looks at names and descriptions, in any case', () => {
  const { entries } = analyse(own(node('Scan', { description: 'Whale' }), node('Sort'), node('whaler')));
  expect([findSteps(entries, 'WHALE'), findSteps(entries, ' ')]).toEqual([[0, 2], []]);
});

test('find takes its text literally, and reads on from a name into its description', () => {
  const { entries } = analyse(own(node('Scan', { description: 'a.*(b' }), node('Scan', { description: 'aab' })));
  expect([findSteps(entries, 'a.*(b'), findSteps(entries, 'scan aa')]).toEqual([[0], [1]]);
});

describe('the flame chart', () => {
  test('keeps every frame inside its parent', () => {
    check(tree, (root) => {
      const analysis = analyse(own(root));
      const { spans } = layOutFlame(analysis, 'time');
      return analysis.entries.every(({ index, parent }) => {
        const [inner, outer = WHOLE] = [spans[index], spans[parent]];
        return !inner || (inner.from >= outer.from && inner.to <= outer.to + 1e-12);
      });
    });
  });

  test('gives a step the width of its time', () => {
    const analysis = analyse(own(node('A', { totalMs: 8 }, node('B', { totalMs: 2 }), node('C', { totalMs: 4 }))));
    expect(layOutFlame(analysis, 'time').spans).toEqual([WHOLE, { from: 0, to: 0.25 }, { from: 0.25, to: 0.75 }]);
  });

  test('bundles 50,000 siblings into a few frames, and shows them singly when zoomed in', () => {
    const analysis = analyse(own(...Array.from({ length: 50_000 }, () => node('A', { totalMs: 1 }))));
    const flame = layOutFlame(analysis, 'time');
    const frames = visibleFrames(analysis, flame, WHOLE);
    expect(frames.length).toBeLessThan(12);
    expect(frames.reduce((sum, { steps }) => sum + steps, 0)).toBe(50_000);
    expect(visibleFrames(analysis, flame, flame.spans[31_000])).toMatchObject([{ index: 31_000, steps: 1 }]);
  });

  test('draws a plan by its costs', () => {
    const analysis = analyse(own(node('A', { estimatedCost: 10 }, node('B', { estimatedCost: 5 }))));
    expect(flameMeasures(analysis)).toEqual(['cost']);
    expect(layOutFlame(analysis, 'cost').spans[1]).toEqual({ from: 0, to: 0.5 });
  });

  test('zooms about a point and stays inside the chart', () => {
    expect(zoomSpan(WHOLE, 2, 1)).toEqual({ from: 0.5, to: 1 });
    expect(zoomSpan({ from: 0.75, to: 1 }, 0.5, 0.5)).toEqual({ from: 0.5, to: 1 });
  });
});

describe('comparing', () => {
  const pairs = (before, after) =>
    outline(compareSteps(analyse(before).roots, analyse(after).roots), ({ children }) => children).map(
      (entry) => entry.node,
    );

  test('matches by content and not by place, and shows what came and went', () => {
    const [a, b] = ['a', 'b'].map((description) => (totalMs) => node('Term', { description, totalMs }));
    const matched = pairs(
      own(a(1), b(2), node('Sort', { totalMs: 4 })),
      own(b(5), a(1), node('Limit', { totalMs: 7 })),
    );
    expect(matched.map((pair) => [pair.source.description ?? pair.source.name, change(pair, 'totalMs')])).toEqual([
      ['b', 3],
      ['a', 0],
      ['Limit', 7],
      ['Sort', -4],
    ]);
  });

  test('matches a clause to the one on the same field when the values differ', () => {
    const terms = (...descriptions) => own(...descriptions.map((description) => node('TermQuery', { description })));
    const matched = pairs(terms('title:whale', 'genre:sea'), terms('genre:war', 'title:peace'));
    expect(matched.map(({ before }) => before.source.description)).toEqual(['genre:sea', 'title:whale']);
  });

  test('matches a shard to itself though its rank and node changed', () => {
    const run = (times) =>
      reply(
        ...times.map((ms, number) => ({ ...shard(number, clause('Q', 'q', ms)), id: `[n${ms}][books][${number}]` })),
      );
    const shards = pairs(profileOf(run([1, 9])), profileOf(run([8, 2]))).filter(
      ({ source }) => source.role === 'shard',
    );
    expect(shards.map((pair) => change(pair, 'totalMs'))).toEqual([7, -7]);
  });

  test('holds each step of both profiles exactly once', () => {
    check(tree, tree, (one, other) => {
      const matched = pairs(own(one), own(other));
      const count = (side) => new Set(matched.flatMap((pair) => pair[side] ?? [])).size;
      expect([count('before'), count('after')]).toEqual([stepsOf(own(one)).length, stepsOf(own(other)).length]);
      expect(matched.filter(({ before }) => before)).toHaveLength(count('before'));
    });
  });
});

test.each([
  [0, '0 ms'],
  [0.000412, '412 ns'],
  [0.30000000447, '300 µs'],
  [0.9999, '1 ms'],
  [1.873811, '1.87 ms'],
  [999.6, '1 s'],
  [13959, '14 s'],
  [900_000, '15 min'],
])('%d ms is written %s', (ms, text) => {
  expect(formatMs(ms)).toBe(text);
});

test('a tiny share is not written as none', () => {
  expect([0, 0.0001, 0.034, 0.5].map(formatShare)).toEqual(['0%', '<0.1%', '3.4%', '50%']);
});

import { describe, expect, test } from 'vitest';
import { record } from '../testing/samples.ts';
import { LOG_LIMITS, overflow } from './bounds.ts';
import { runMonitors } from './monitors.ts';
import { DEFAULT_SETTINGS, isSlow } from './settings.ts';
import { storedEntry, storedSettings } from './stored.ts';
import { phaseTotals, topShapes } from './top.ts';

const runs = (shape, ...times) => times.map((ms) => record({ shape, ms, text: `${shape} ${ms}` }));

describe('the top N', () => {
  test('groups by shape, with count, mean, p95 and the slowest as the example', () => {
    const twenty = Array.from({ length: 20 }, (_, at) => at + 1);
    const top = topShapes([...runs('a', ...twenty), ...runs('b', 50), ...runs('c', 1)], 2);
    expect(top.map(({ count, meanMs, p95Ms, example }) => [count, meanMs, p95Ms, example.text])).toEqual([
      [1, 50, 50, 'b 50'],
      [20, 10.5, 19, 'a 20'],
    ]);
  });

  test('ranks by CPU or memory only the queries that report it, with the hungriest as the example', () => {
    const records = [
      record({ ms: 90, cpuMs: 1, memoryBytes: 900, runs: 3 }),
      record({ ms: 5, cpuMs: 9 }),
      record({ shape: 'b', cpuMs: 4 }),
      record({ shape: 'c', ms: 500 }),
    ];
    expect(topShapes(records, 5, 'cpuMs').map(({ cpuMs, example }) => [cpuMs, example.cpuMs])).toEqual([
      [4, 4],
      [3, 9],
    ]);
    expect(topShapes(records, 5, 'memoryBytes').map(({ memoryBytes }) => memoryBytes)).toEqual([900]);
  });

  test('can rank by total', () => {
    expect(topShapes([...runs('a', 30, 30), ...runs('b', 50)], 1, 'totalMs')[0].totalMs).toBe(60);
  });

  test("weighs a cluster's group by its runs, and invents no p95 for it", () => {
    expect(topShapes([record({ ms: 10, runs: 9 }), record({ ms: 20 })], 1)).toMatchObject([
      { count: 10, meanMs: 11, p95Ms: undefined },
    ]);
  });

  test('leaves out queries that did not run to their end', () => {
    expect(
      topShapes(
        ['failed', 'cancelled', 'running'].map((status) => record({ status })),
        5,
      ),
    ).toEqual([]);
  });

  test('adds up each phase of each kind', () => {
    const phases = [{ name: 'parse', ms: 2 }];
    expect(phaseTotals([record({ phases }), record({ phases }), record({ phases, kind: 'search' })])).toEqual([
      { kind: 'sparql', name: 'parse', count: 2, ms: 4 },
      { kind: 'search', name: 'parse', count: 1, ms: 2 },
    ]);
  });

  test("a query is slow from its own kind's threshold", () => {
    expect(['search', 'sparql'].map((kind) => isSlow(record({ kind, ms: 200 }), DEFAULT_SETTINGS))).toEqual([
      true,
      false,
    ]);
  });
});

describe('the monitors', () => {
  /** The places in `records` at which a monitor speaks. */
  const firing = (monitor, records, changes = {}) =>
    records.flatMap((one, at) =>
      runMonitors(one, records.slice(0, at), { ...DEFAULT_SETTINGS, ...changes }).some(
        (notice) => notice.monitor === monitor,
      )
        ? [at]
        : [],
    );
  const usual = runs('a', 100, 104, 98, 101, 99, 102);

  test('steady traffic raises nothing', () => {
    const records = [...usual, ...usual];
    expect(records.flatMap((one, at) => runMonitors(one, records.slice(0, at), DEFAULT_SETTINGS))).toEqual([]);
  });

  test('a new shape is noticed once, and only if it reaches the top N', () => {
    expect(firing('newShape', [...usual, ...runs('b', 150, 150)])).toEqual([6]);
    expect(firing('newShape', [...runs('a', 900, 900, 900, 900, 900), ...runs('b', 150)], { topSize: 1 })).toEqual([]);
    expect(firing('newShape', [...usual, ...runs('b', 50)])).toEqual([]);
  });

  test('a regression is noticed once, when it has lasted', () => {
    expect(firing('regression', [...usual, ...runs('a', 200, 200, 200, 200)])).toEqual([7]);
    expect(firing('regression', [...usual, ...runs('a', 900, 100, 100)])).toEqual([]);
    expect(firing('regression', [...usual, ...runs('a', 200, 200)], { regressionPercent: 150 })).toEqual([]);
  });

  test("a regression is against the shape's own baseline, where it ran", () => {
    const elsewhere = runs('a', 200, 200, 200).map((one) => ({ ...one, target: 'library' }));
    expect(firing('regression', [...usual, ...runs('b', 200, 200, 200), ...elsewhere])).toEqual([]);
  });

  test('a spike is one run far above the usual, or a great use of CPU or memory', () => {
    expect(firing('spike', [...usual, ...runs('a', 400, 100, 600, 600)])).toEqual([8]);
    expect(firing('spike', [record({ cpuMs: 1500 }), record({ memoryBytes: 2e8 }), record({ cpuMs: 5 })])).toEqual([
      0, 1,
    ]);
  });

  test('a run of cancellations is noticed once, and again after a pause', () => {
    const at = (...minutes) => minutes.map((minute) => record({ status: 'cancelled', startedAt: minute * 60_000 }));
    expect(firing('cancellations', at(0, 1, 2, 3, 30, 31, 32))).toEqual([2, 6]);
    expect(firing('cancellations', at(0, 6, 12))).toEqual([]);
  });

  test('a monitor that is off says nothing', () => {
    expect(firing('spike', [record({ cpuMs: 1500 })], { spike: false })).toEqual([]);
  });
});

describe('what is kept', () => {
  test("a cluster's records do not push out our own", () => {
    const ours = Array.from({ length: LOG_LIMITS.own + 1 }, (_, at) => record({ id: `own ${at}` }));
    const theirs = Array.from({ length: LOG_LIMITS.foreign + 1 }, (_, at) =>
      record({ id: `their ${at}`, foreignId: `${at}` }),
    );
    expect(overflow([...ours, ...theirs]).dropped.map(({ id }) => id)).toEqual(['their 0', 'own 0']);
  });

  test('the oldest profiles make room first', () => {
    const entries = ['a', 'b', 'c'].map((id) => record({ id, profileSize: LOG_LIMITS.profilesLength / 2 }));
    expect(overflow(entries).stripped.map(({ id }) => id)).toEqual(['a']);
  });

  test('an entry of version 1 stays readable', () => {
    expect(storedEntry.parse({ ...record({ id: '1' }), version: 1 })).toEqual(record({ id: '1' }));
  });

  test('a missing or damaged setting takes its default', () => {
    expect(storedSettings.parse({ topSize: 3, spikeMs: 'soon' })).toEqual({ ...DEFAULT_SETTINGS, topSize: 3 });
  });
});

import { expect, test } from 'vitest';
import { parsePercentiles, summarise, timingRun } from './timing-run.ts';

const PLAN = { warmUp: 1, iterations: 3, multiplier: 1, percentiles: [50], concurrency: 1, bypassCache: true };

/** Competitors that advance a clock of their own instead of taking time. */
function track() {
  let time = 0;
  const calls = [];
  const runner = (name, ms, more = {}) => ({
    name,
    remote: false,
    async run({ bypassCache }) {
      calls.push(bypassCache ? name : name.toUpperCase());
      time += ms(calls.filter((called) => called === name).length);
      return { rows: 2 };
    },
    ...more,
  });
  return { calls, runner, now: () => time };
}

test('gives the statistics of the samples', () => {
  const timing = summarise('a', [2, 4, 4, 4, 5, 5, 7, 9], 40);
  expect(timing).toMatchObject({
    runs: 8,
    minMs: 2,
    meanMs: 5,
    maxMs: 9,
    perSecond: 200,
    deviationMs: Math.sqrt(32 / 7),
  });
  expect(timing.percentiles.map(({ ms }) => ms)).toEqual([2, 4, 4, 5, 9, 9, 9]);
});

test('one run has no deviation, and runs too quick for the clock have no rate', () => {
  expect(summarise('a', [0], 0)).toMatchObject({ deviationMs: undefined, perSecond: undefined });
});

test('competitors take turns, and the warm-up is not measured', async () => {
  const { calls, runner, now } = track();
  const done = [];
  const competitors = [runner('a', (call) => (call === 1 ? 100 : 2)), runner('b', (call) => call)];
  const { timings } = await timingRun(competitors, PLAN, { onProgress: (progress) => done.push(progress.done) }, now);
  expect(calls.join('')).toBe('abababab');
  expect(timings.map(({ samples }) => samples)).toEqual([
    [2, 2, 2],
    [2, 3, 4],
  ]);
  expect([timings[0].perSecond, done]).toEqual([500, [0, 1, 2, 3, 4, 5, 6, 7]]);
});

test('only a remote competitor runs concurrently, and never beyond the bound', async () => {
  const most = { local: 0, remote: 0 };
  let active = 0;
  const competitor = (name) => ({
    name,
    remote: name === 'remote',
    async run() {
      most[name] = Math.max(most[name], ++active);
      await Promise.resolve();
      active--;
      return {};
    },
  });
  const { timings } = await timingRun(
    ['local', 'remote'].map(competitor),
    { ...PLAN, iterations: 7, concurrency: 3 },
    {},
  );
  expect([most, timings.map(({ runs }) => runs)]).toEqual([{ local: 1, remote: 3 }, [7, 7]]);
});

test('an aborted run keeps what had finished', async () => {
  const { runner, now } = track();
  const controller = new AbortController();
  const stopper = runner('b', (call) => (call === 3 && controller.abort()) || 1);
  const result = await timingRun([runner('a', () => 1), stopper], PLAN, { signal: controller.signal }, now);
  expect([result.aborted, result.timings.map(({ runs }) => runs)]).toEqual([true, [2, 1]]);
});

test('a competitor that fails drops out with its reason, and the others finish', async () => {
  const { runner, now } = track();
  const failing = runner('b', () => 1, { run: () => Promise.reject(new Error('No such index.')) });
  const { timings } = await timingRun([runner('a', () => 1), failing], PLAN, {}, now);
  expect(timings).toMatchObject([{ runs: 3 }, { runs: 0, details: { Failed: 'No such index.' } }]);
});

test.each([
  [{ concurrency: 5 }, 'Concurrency must be a whole number from 1 to 4'],
  [{ iterations: 101 }, 'Iterations must be a whole number from 1 to 100'],
  [{ warmUp: 0.5 }, 'Warm-up must be a whole number'],
])('refuses %j against a remote backend', async (changes, message) => {
  const { calls, runner } = track();
  const competitors = [runner('a', () => 1), runner('b', () => 1, { remote: true })];
  await expect(timingRun(competitors, { ...PLAN, ...changes }, {})).rejects.toThrow(message);
  expect(calls).toEqual([]);
});

test('a multiplier runs each competitor several times in a row, and the chosen percentiles are given', async () => {
  const { calls, runner, now } = track();
  const competitors = [runner('a', () => 2), runner('b', (call) => call)];
  const plan = { ...PLAN, iterations: 2, multiplier: 3, percentiles: [50, 99.9] };
  const { timings } = await timingRun(competitors, plan, {}, now);
  expect(calls.join('')).toBe('abaaabbbaaabbb');
  expect(timings[1]).toMatchObject({
    runs: 6,
    percentiles: [
      { rank: 50, ms: 4 },
      { rank: 99.9, ms: 7 },
    ],
  });
  const remote = [competitors[0], runner('c', () => 1, { remote: true })];
  await expect(timingRun(remote, { ...plan, multiplier: 51 }, {})).rejects.toThrow(
    'times the multiplier must be a whole number from 1 to 100',
  );
});

test.each([
  ['99.9, p50 50;75%', [50, 75, 99.9]],
  ['', undefined],
  ['0, 50', undefined],
  ['101', undefined],
  ['50, median', undefined],
])('reads the percentiles %j', (text, ranks) => {
  expect(parsePercentiles(text)).toEqual(ranks);
});

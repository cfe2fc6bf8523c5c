import { afterEach, expect, it, vi } from 'vitest';
import { Pacer } from './pacer.ts';

afterEach(() => vi.useRealTimers());

it('spaces the jobs of one key, and neither holds up other keys nor runs a cancelled job', async () => {
  vi.useFakeTimers({ now: 0 });
  const pacer = new Pacer(500);
  const starts = [];
  const run = (key, signal = new AbortController().signal) =>
    pacer.run(key, signal, async () => starts.push(`${key} ${Date.now()}`));
  const all = Promise.allSettled([run('a'), run('a'), run('b'), run('a', AbortSignal.abort())]);
  await vi.runAllTimersAsync();
  await all;
  expect(starts).toEqual(['a 0', 'b 0', 'a 500']);
});

import { expect, test } from 'vitest';
import { mayBeProfile } from '../readers/sniff.ts';
import { profileOf } from '../testing/samples.ts';

const stats = (...searches) => ({
  _nodes: { total: searches.length },
  nodes: Object.fromEntries(searches.map((search, at) => [`id${at}`, { name: `n${at}`, indices: { search } }])),
});
const counted = (time_in_millis, total) => ({ time_in_millis, current: 0, total });

test('gives the mean of each phase that ran, weighted over the nodes', () => {
  const reply = stats(
    { request: { took: counted(200, 10), fetch: counted(20, 10), query: counted(100, 10), expand: counted(0, 0) } },
    { request: { took: counted(1000, 30), query: counted(900, 30) } },
  );
  expect(mayBeProfile(JSON.stringify(reply))).toBe(true);
  expect(profileOf(reply)).toMatchObject({
    totalMs: 30,
    roots: [
      { name: 'query', totalMs: 25, description: 'mean of 40 requests', details: { 'Mean on n1': '30 ms' } },
      { name: 'fetch', totalMs: 2, calls: 10 },
    ],
  });
});

test('falls back on the counters of the shards', () => {
  expect(profileOf(stats({ query_total: 4, query_time_in_millis: 10, fetch_total: 0 })).roots).toMatchObject([
    { name: 'query', totalMs: 2.5, description: 'mean of 4 shard operations' },
  ]);
});

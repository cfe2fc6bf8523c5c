import { describe, expect, test } from 'vitest';
import { analyse } from '../steps.ts';
import { clause, profileOf, read, reply, shard, stepNamed, stepsOf } from '../testing/samples.ts';

const term = clause('TermQuery', 'title:whale', 2);
const names = (profile) => stepsOf(profile).map(({ source }) => source.name);

describe('the traps of reading profiles', () => {
  test('a count is a count, and in no sum of times', () => {
    const profile = profileOf(reply(shard(0, { ...term, breakdown: { score: 500, score_count: 4, lonely_count: 7 } })));
    const step = stepNamed(profile, 'TermQuery');
    expect(step.source.breakdown).toEqual([
      { name: 'score', ms: 0.0005, count: 4 },
      { name: 'lonely_count', count: 7 },
    ]);
    expect([step.totalMs, step.ownMs, step.source.calls]).toEqual([2, 2, 4]);
  });

  test('a parent of 10 ms with two children of 8 ms has no own time, and is marked', () => {
    const parent = clause('BooleanQuery', 'a b', 10, clause('TermQuery', 'a', 8), clause('TermQuery', 'b', 8));
    expect(stepNamed(profileOf(reply(shard(0, parent))), 'BooleanQuery')).toMatchObject({
      ownMs: 0,
      ownNote: 'overlap',
    });
  });

  test('shards come slowest first, and their sum is not the elapsed time', () => {
    const profile = profileOf(reply(...[1, 5, 3].map((ms, number) => shard(number, clause('TermQuery', 'a', ms)))));
    const { shards, workMs } = analyse(profile);
    expect(shards.map(({ source }) => source.name)).toEqual([
      'Shard [books][1]',
      'Shard [books][2]',
      'Shard [books][0]',
    ]);
    expect([workMs, profile.totalMs]).toEqual([9, undefined]);
  });

  test('aggregations are shown where there is no query', () => {
    const profile = profileOf(reply({ aggregations: [clause('AvgAggregator', 'price', 1)] }));
    expect(names(profile)).toEqual(['Shard 1', 'Aggregations', 'AvgAggregator']);
  });
});

test("collectors are shown but not added to their shard's time", () => {
  const collector = [{ name: 'TopCollector', reason: 'search_top_hits', time_in_nanos: 9e6 }];
  const profile = profileOf(reply({ searches: [{ query: [term], rewrite_time: 1e6, collector }] }));
  expect(analyse(profile).workMs).toBe(3);
  expect(stepNamed(profile, 'TopCollector')).toMatchObject({ totalMs: 9, apart: true });
});

test('reads the names and time strings of Elasticsearch 2, which has no counts', () => {
  const old = { query_type: 'TermQuery', lucene: 'a:b', time: '15.52889800ms', breakdown: { score: 1000 } };
  const { source } = stepNamed(profileOf(reply(shard(0, old))), 'TermQuery');
  expect(source).toMatchObject({ description: 'a:b', totalMs: 15.528898, calls: undefined });
});

test("shortens a Java class's name, and pairs Elasticsearch 5's two spellings of initialise", () => {
  const type = 'org.elasticsearch.search.aggregations.metrics.avg.AvgAggregator';
  const breakdown = { initialise: 2000, initialize_count: 150 };
  const { source } = stepNamed(
    profileOf({ aggregations: [{ type, description: 'x', time: '1ms', breakdown }] }),
    'AvgAggregator',
  );
  expect(source.breakdown).toEqual([{ name: 'initialise', ms: 0.002, count: 150 }]);
});

test.each([
  [{ time_in_nanos: '1500000' }, 1.5],
  [{ time: '391,9ms' }, 391.9],
  [{ time: '250micros' }, 0.25],
  [{ time: '1.5s' }, 1500],
  [{ time: '1.2ms', time_in_nanos: 1234567 }, 1.234567],
  [{ time_in_nanos: -1 }, undefined],
])('reads the time %j', (time, ms) => {
  expect(stepNamed(profileOf(reply(shard(0, { type: 'Q', description: '', ...time }))), 'Q').totalMs).toBe(ms);
});

test("keeps the slices' figures beside a part, never as parts", () => {
  const breakdown = { score: 9e6, score_count: 6, max_score: 5e6, min_score: 1e6, avg_score: 3e6, max_score_count: 3 };
  const { source } = stepNamed(
    profileOf(reply(shard(0, { ...term, breakdown, max_slice_time_in_nanos: 1e6 }))),
    'TermQuery',
  );
  expect(source.breakdown).toEqual([{ name: 'score', ms: 9, count: 6, slices: { minMs: 1, meanMs: 3, maxMs: 5 } }]);
  expect(source.details).toEqual({ 'Slowest slice': '1 ms' });
});

test.each([
  ['an object', (step) => step],
  ['a list', (step) => [step]],
])('reads fetch as %s', (_, wrap) => {
  const fetch = wrap({
    ...clause('fetch', '', 3, clause('FetchSourcePhase', '', 1)),
    debug: { stored_fields: ['_id', '_source'] },
  });
  const step = stepNamed(profileOf(reply({ ...shard(0, term), fetch })), 'fetch');
  expect(step).toMatchObject({ ownMs: 2, source: { details: { 'debug.stored_fields': '_id, _source' } } });
});

test('reads dfs and knn, whose work is in the rewrite', () => {
  const knn = [
    { vector_operations_count: 40, query: [clause('DocAndScoreQuery', 'k', 1)], rewrite_time: 7e6, collector: [] },
  ];
  const profile = profileOf(reply({ ...shard(0, term), dfs: { statistics: clause('statistics', 'collect', 2), knn } }));
  expect(stepNamed(profile, 'DFS').totalMs).toBe(10);
  expect(stepNamed(profile, 'Rewrite').source).toMatchObject({ totalMs: 7, details: { vector_operations_count: 40 } });
  expect(profile.engine).toBe('Elasticsearch');
});

test('counts the distinct terms that a wildcard became', () => {
  const terms = ['a', 'b', 'a'].map((text) => clause('TermQuery', text, 1));
  const profile = profileOf(reply(shard(0, clause('MultiTermQueryConstantScoreWrapper', 't:*', 5, ...terms))));
  expect(stepNamed(profile, 'MultiTermQueryConstantScoreWrapper').source.expandedTerms).toBe(2);
});

test('reads phase_took, in running order, from a reply with no profile', () => {
  const profile = profileOf({
    took: 9,
    phase_took: { fetch: 2, query: 6, can_match: 0 },
    hits: { total: { value: 3 } },
  });
  expect(profile).toMatchObject({ engine: 'OpenSearch', totalMs: 9, rows: 3 });
  expect(profile.phases.map(({ name, ms }) => `${name} ${ms}`)).toEqual(['can_match 0', 'query 6', 'fetch 2']);
});

test('says why a result is incomplete', () => {
  const _shards = { total: 3, failed: 1, failures: [{ reason: { type: 'x', reason: 'no memory' } }] };
  const { incomplete } = profileOf({ timed_out: true, _shards, ...reply(shard(0, term)) });
  expect(incomplete).toBe('The search timed out. 1 of 3 shards failed: no memory.');
});

test.each([
  ['the value of profile', { shards: [shard(0, term)] }],
  ['a list of shards', [shard(0, term)]],
  ['one shard', shard(0, term)],
  ['one search', { query: [term], rewrite_time: 0 }],
  ['one step', term],
  ['a member', `"query": [${JSON.stringify(term)}],`],
  ['an _msearch reply', { responses: [reply(shard(0, term))] }],
])('reads %s as an excerpt', (_, excerpt) => {
  expect(stepNamed(profileOf(excerpt), 'TermQuery').totalMs).toBe(2);
});

test('joins shards that were copied from inside their list', () => {
  const { profiles } = read([0, 1].map((number) => JSON.stringify(shard(number, term))).join(',\n'));
  expect(profiles.map(({ roots }) => roots.length)).toEqual([2]);
});

test('takes the request before a reply as its query', () => {
  const profile = profileOf(`GET books/_search\n{"profile": true}\n\n${JSON.stringify(reply(shard(0, term)))}`);
  expect(profile.query).toBe('{"profile": true}');
});

test('names the field that is wrong', () => {
  expect(() => read(reply(shard(0, { ...term, time_in_nanos: 'soon' })))).toThrow(
    'profile.shards[0].searches[0].query[0].time_in_nanos is wrong: expected a time in nanoseconds',
  );
});

import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeError, Problem } from '../../task/problem.ts';
import { exportProfile } from '../exported.ts';
import { findings } from '../findings.ts';
import { analyse } from '../steps.ts';
import { clause, node, own, profileOf, read, reply, shard, stepsOf } from '../testing/samples.ts';
import { MAX_LEVELS } from './limits.ts';
import { mayBeProfile } from './sniff.ts';
import { MAX_BYTES, profileText } from './text.ts';

const task = (type, rows, cost, ...children) => ({
  type,
  request: `${type}{...}`,
  physical_plan: 'rel#1',
  row_count: rows,
  cumulative_cost: { io: cost, network: 1 },
  children,
});
const operation = (description, more, ...children) => ({
  description,
  result_rows: 5,
  estimated_size: 7,
  total_time: 10,
  operation_time: 4,
  status: 'fully materialized completed',
  details: null,
  children,
  ...more,
});
const join = {
  relations: { from: { indices: ['authors'], field: 'id' }, to: { indices: null, field: 'author' } },
  size: 2,
  size_in_bytes: 20,
  is_pruned: true,
  cache_hit: false,
  took: 313,
};
const statistics = { min: 1, max: 10, mean: 4.5, qps: 222.2, std_dev: 2, percentile_50: 4, percentile_99_9: 10 };
const score = { value: 2, description: 'sum of:', details: [{ value: 2, description: 'weight' }] };

const SAMPLES = {
  search: { took: 3, timed_out: false, ...reply(shard(0, clause('TermQuery', 'a:b', 2))) },
  explain: { _index: 'books', _id: '7', matched: true, explanation: score },
  validate: { valid: true, explanations: [{ index: 'books', shard: 1, valid: true, explanation: 'title:whale' }] },
  plan: { node: 'n', query_plan: task('SearchJoinRel', 1, 90, task('SearchJoinTaskRel', 3154.63, 40)) },
  planner: {
    took: 19,
    planner: {
      is_truncated: true,
      took_in_millis: 398,
      query_plan: { type: 'Join', children: [{ type: 'Task', failures: [{ type: 'oom', reason: 'No buffer' }] }] },
    },
  },
  join: { took: 400, coordinate_search: { actions: [join] } },
  qlever: {
    query: 'SELECT * {}',
    resultSizeTotal: 5,
    time: { total: '14ms', computeResult: '11ms' },
    runtimeInformation: {
      meta: { time_query_planning: 2 },
      query_execution_tree: operation(
        'Cartesian Product Join',
        {},
        operation('IndexScan ?s <p> ?o', { total_time: 50 }),
      ),
    },
  },
  bench: { status: 'complete', competitors: { quick: { summary: { total_queries: 100, statistics } } } },
};

describe('each format', () => {
  test('an _explain reply is a score tree', () => {
    const explanation = { ...score, details: [{ ...score.details[0], details: [] }] };
    expect(profileOf(SAMPLES.explain).hits).toEqual([{ title: 'books/7', matched: true, explanation }]);
  });

  test('a bare explanation, and a document that was not found, are read too', () => {
    expect(profileOf(score).hits[0].explanation.value).toBe(2);
    expect(profileOf({ _index: 'books', _id: '7', matched: false }).hits[0].matched).toBe(false);
  });

  test('a _validate reply gives the rewritten query of each shard', () => {
    const verdicts = [{ where: 'books, shard 1', valid: true, text: 'title:whale' }];
    expect(profileOf(SAMPLES.validate).validation).toEqual({ valid: true, verdicts });
  });

  test('a Federate plan has estimates and no times', () => {
    const profile = profileOf(SAMPLES.plan);
    expect(profile.planOnly).toBe(true);
    expect(
      stepsOf(profile).map(({ source, totalMs }) => [source.estimatedRows, source.estimatedCost, source.rows, totalMs]),
    ).toEqual([
      [1, 91, undefined, undefined],
      [3154.63, 41, undefined, undefined],
    ]);
  });

  test("a planner block gives the whole plan's time, and the task that failed", () => {
    const profile = profileOf(SAMPLES.planner);
    expect(profile).toMatchObject({ totalMs: 398, incomplete: 'The planner truncated the result.' });
    expect(profile.roots[0].children[0].incomplete).toBe('oom: No buffer');
    expect(profileOf(SAMPLES.planner.planner).totalMs).toBe(398);
  });

  test('coordinate_search gives a step for each join', () => {
    const [step] = profileOf(SAMPLES.join).roots;
    expect(step).toMatchObject({
      description: 'authors.id → author',
      totalMs: 313,
      rows: 2,
      details: { cache_hit: false },
    });
    expect(step.incomplete).toContain('pruned');
  });

  test("QLever's own times are taken as given, not derived", () => {
    const profile = profileOf(SAMPLES.qlever);
    expect(profile).toMatchObject({ totalMs: 14, rows: 5, phases: [{ ms: 2 }, { ms: 11 }] });
    expect(stepsOf(profile)[0]).toMatchObject({ totalMs: 10, ownMs: 4, source: { crossProduct: true } });
    expect(stepsOf(profile)[1].source).toMatchObject({ name: 'IndexScan', description: '?s <p> ?o' });
  });

  test("QLever's error reply holds a bare tree", () => {
    const runtimeInformation = operation('Sort', { status: 'failed' });
    const profile = profileOf({ status: 'ERROR', exception: 'Timed out', time: { total: 30 }, runtimeInformation });
    expect(profile).toMatchObject({ totalMs: 30, incomplete: 'The query failed: Timed out', rows: undefined });
  });

  test('a _bench result gives its statistics', () => {
    const percentiles = [
      { rank: 50, ms: 4 },
      { rank: 99.9, ms: 10 },
    ];
    expect(profileOf(SAMPLES.bench).timings).toMatchObject([
      { name: 'quick', runs: 100, meanMs: 4.5, perSecond: 222.2, percentiles },
    ]);
  });

  test.each(Object.entries(SAMPLES))('%s is noticed when dropped, and survives export', (_, sample) => {
    expect(mayBeProfile(JSON.stringify(sample))).toBe(true);
    const profile = profileOf(sample);
    expect(profileOf(exportProfile(profile))).toEqual(profile);
  });
});

describe('the exported format', () => {
  test('version 1 stays readable', () => {
    const text =
      '{"format":"quadrille-profile","version":1,"profile":{"engine":"E","phases":[{"name":"p","ms":1}],"roots":[{"name":"N","totalMs":1,"children":[]}]}}';
    expect(profileOf(text)).toEqual({ ...own(node('N', { totalMs: 1 })), engine: 'E', phases: [{ name: 'p', ms: 1 }] });
  });

  test('a later version is refused by name', () => {
    expect(() => read({ format: 'quadrille-profile', version: 2 })).toThrow('format version 2');
  });

  test('an infinite estimate is left out, not made null', () => {
    expect(profileOf(exportProfile(own(node('N', { estimatedRows: Infinity })))).roots).toEqual([node('N')]);
  });

  test('the deepest profile that can be read can be read again after export', () => {
    let step = { ...clause('Q', 'q', 1), breakdown: { score: 1, max_score: 1 } };
    // The shard and its heading "Query" are two levels more.
    for (let level = 3; level < MAX_LEVELS; level++) step = clause('Q', 'q', 1, step);
    expect(() => read(clause('Q', 'q', 1, step))).toThrow('more than 150 steps deep');
    const profile = profileOf(step);
    expect(stepsOf(profileOf(exportProfile(profile)))).toHaveLength(MAX_LEVELS);
  });
});

describe('anything else', () => {
  const said = (input) => {
    try {
      read(input);
    } catch (error) {
      return describeError(error);
    }
  };

  test.each([
    ['', /not a profile.*Expected an Elasticsearch/],
    ['<a> <b> <c> .', /not a profile.*Expected an Elasticsearch/],
    [{ name: 'x' }, /This JSON is not a profile.*Expected/],
    [{ '@context': {}, valid: true, error: 'x' }, /JSON-LD/],
    [{ profile: true, query: { match_all: {} } }, /a request, not its reply/],
    [{ took: 1, hits: { hits: [] } }, /has no profile.*"profile": true/],
    [{ error: { root_cause: [{ reason: 'no such index' }], reason: 'all failed' } }, /error reply.*no such index/],
    ['{"profile": {"shards": [', /Line 1: The JSON stops.*Copy the whole/],
    ['{"profile": nope}', /malformed/],
    ['['.repeat(100_000), /nested more than/],
  ])('is refused with what was expected (%#)', (input, message) => {
    expect(said(input)).toMatch(message);
  });

  test('a damaged sample is read or refused with a Problem, and never crashes', () => {
    const places = (value) =>
      typeof value === 'object' && value
        ? Object.keys(value).flatMap((key) => [[value, key], ...places(value[key])])
        : [];
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.values(SAMPLES)),
        fc.nat(),
        fc.jsonValue({ maxDepth: 1 }),
        (sample, at, junk) => {
          const copy = structuredClone(sample);
          const [holder, key] = places(copy)[at % places(copy).length];
          holder[key] = junk;
          try {
            for (const profile of read(copy).profiles) findings(profile, analyse(profile));
          } catch (error) {
            expect(error).toBeInstanceOf(Problem);
          }
        },
      ),
      { seed: 7, numRuns: 800 },
    );
  });

  test('a broken reply beside a good one is mentioned', () => {
    const { profiles, notices } = read(`${JSON.stringify(SAMPLES.search)}\n{"took": 3, "profile": {`);
    expect(profiles).toHaveLength(1);
    expect(notices[0]).toContain('Line 2: The JSON stops');
  });

  test.each([
    '{"@context": {"valid": "x:v"}, "valid": true}',
    '{"valid": true, "shards": 2, "@context": {}}',
    '[{"@id": "x:s", "x:p": [{"time_in_nanos": 1}]}]',
    '{"http://e/s": {"http://e/p": [{"type": "literal", "value": "took_millis[3]"}]}}',
    '{"_:b": {"http://e/p": [{"type": "literal", "value": "1", "valid": 1}]}}',
    '<x:s> <x:p> """{"profile": {"shards": []}}""" .',
    '# {"shards": 1}\n[ <x:p> "took_millis[80]" ] .',
    '{ <x:s> <x:p> "shards": }',
    '<?xml version="1.0"?><a b=\'{"shards": 1}\'/>',
  ])('RDF is never claimed: %s', (text) => {
    expect([mayBeProfile(text), mayBeProfile(text, true)]).toEqual([false, false]);
  });

  test('a reply whose hits hold JSON-LD is claimed', () => {
    expect(mayBeProfile('GET _search\n{"took": 1, "timed_out": false, "hits": [{"@id": "x:s"}]}')).toBe(true);
  });
});

describe('bytes', () => {
  const text = '{"a": "é"}';

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['gzip', gzipSync(text)],
  ])('%s gives the same text', async (_, bytes) => {
    expect(await profileText(new Blob([bytes]))).toBe(text);
  });

  test('a file over the limit is refused unread', async () => {
    await expect(profileText({ size: MAX_BYTES + 1 })).rejects.toThrow('at most 300 MB');
  });
});

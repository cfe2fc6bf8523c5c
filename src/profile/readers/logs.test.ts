import { describe, expect, test } from 'vitest';
import { requestShape } from '../log/request-shape.ts';
import { read } from '../testing/samples.ts';
import { mayBeProfile } from './sniff.ts';

const SOURCE = '{"query":{"terms":{"tag":["a], id[b"]}}}';
const REQUEST_LINE = `[2024-05-01T10:00:01,080Z][TRACE][c.s.r.slowlog] [n1] took[80.8ms], took_millis[80], phase_took_millis[{expand=0, query=39, fetch=22}], total_hits[4 hits], search_type[QUERY_THEN_FETCH], shards[{total: 10, successful: 9, skipped: 0, failed: 1}], source[${SOURCE}], id[]`;
const SHARD_LINE = `[2024-05-01T10:00:03,000][WARN ][i.s.s.fetch     ] [n1] [books][2] took[1.2s], took_millis[1234], total_hits[10000+ hits], stats[], source[${SOURCE}], id[app],`;

describe('slow logs', () => {
  test("a request's line gives its phases, hits, source and failed shards", () => {
    expect(read(REQUEST_LINE).records).toMatchObject([
      {
        text: SOURCE,
        shape: 'query(terms(tag))',
        ms: 80.8,
        rows: 4,
        status: 'incomplete',
        phases: [
          { name: 'query', ms: 39 },
          { name: 'fetch', ms: 22 },
          { name: 'expand', ms: 0 },
        ],
      },
    ]);
  });

  test("a shard's line gives its index and its one phase", () => {
    expect(read(SHARD_LINE).records).toMatchObject([
      {
        text: SOURCE,
        target: 'books',
        ms: 1234,
        rows: 10000,
        hasMoreRows: true,
        phases: [{ name: 'fetch', ms: 1234 }],
        details: { shard: '2', id: 'app' },
      },
    ]);
  });

  test('a line that was wrapped reads as it does unwrapped', () => {
    const wrapped = REQUEST_LINE.replace(/ (took|took_millis|phase_took_millis|shards|source)\[/g, '\r\n$1[');
    expect(read(wrapped).records).toEqual(read(REQUEST_LINE).records);
  });

  test('a line may be wrapped anywhere within its source', () => {
    const source = '{"query":{"terms":{"tag":["a]","b[","2024-05-01T10:00:00"],"more":[1]}}}';
    const line = SHARD_LINE.replace(SOURCE, source);
    for (let at = line.indexOf(source); at < line.length; at++) {
      const { records } = read(`${line.slice(0, at)}\n${line.slice(at)}\n${line}`);
      expect(records, line.slice(at)).toMatchObject([{ text: source, details: { id: 'app' } }, { text: source }]);
    }
  });

  test('other lines between them, and indexing lines, are passed over', () => {
    const other = '[2024-05-01T10:00:02,000][INFO ][o.o.n.Node] [n1] started';
    const indexing =
      '[2024-05-01T10:00:02,500][WARN ][i.i.s.index] [n1] [books/x] took[1ms], took_millis[1], source[{}]';
    const text = [REQUEST_LINE, other, indexing, SHARD_LINE, '\tat some.Stack(Trace.java)'].join('\n');
    expect(read(text).records.map(({ ms, text }) => [ms, text])).toEqual([
      [80.8, SOURCE],
      [1234, SOURCE],
    ]);
  });

  const json = (prefix, more) =>
    JSON.stringify({
      ...more,
      ...Object.fromEntries(
        Object.entries({ message: '[books][0]', took: '747.3micros', took_millis: '0', source: SOURCE }).map(
          ([key, value]) => [prefix + key, value],
        ),
      ),
    });
  const JSON_LINES = [
    json('', { timestamp: '2024-05-01T10:00:00,500Z', component: 'i.s.s.query' }),
    json('elasticsearch.slowlog.', {
      '@timestamp': '2024-05-01T10:00:00.500Z',
      'log.logger': 'index.search.slowlog.query',
    }),
  ];

  test.each(JSON_LINES)('a JSON line is read (%#)', (line) => {
    const [record] = read(line).records;
    expect(record).toMatchObject({ text: SOURCE, target: 'books' });
    expect(record.ms).toBeCloseTo(0.7473, 9);
    expect(record.startedAt + record.ms).toBeCloseTo(Date.UTC(2024, 4, 1, 10, 0, 0, 500), 2);
  });

  test.each([REQUEST_LINE, SHARD_LINE, ...JSON_LINES])('a line is noticed when dropped (%#)', (line) => {
    expect(mayBeProfile(line)).toBe(true);
  });

  test('two queries in one millisecond are told apart by the end of their source', () => {
    const line = (word) => SHARD_LINE.replace(SOURCE, `{"q":"${'x'.repeat(500)}${word}"}`);
    expect(new Set(read(`${line('a')}\n${line('b')}`).records.map(({ foreignId }) => foreignId)).size).toBe(2);
  });
});

describe('Query Insights', () => {
  const source = { query: { match_all: {} } };

  test("a group's latency is the total of its runs", () => {
    const measurements = { latency: { number: 160, count: 10, aggregationType: 'AVERAGE' } };
    expect(read({ top_queries: [{ source, measurements }] }).records).toMatchObject([{ ms: 16, runs: 10 }]);
  });

  test('a finished query has its latency in nanoseconds, and the id of its top record', () => {
    const finished = {
      id: 'n:1',
      top_n_id: 'u',
      status: 'cancelled',
      source,
      measurements: { latency: { number: 3e9 } },
    };
    expect(read({ live_queries: [], finished_queries: [finished] }).records).toMatchObject([
      { ms: 3000, foreignId: 'u', status: 'cancelled' },
    ]);
  });

  test('a record with no latency is left out, and that is said', () => {
    const { records, notices } = read({ top_queries: [{ source, measurements: { cpu: { number: 5 } } }] });
    expect([records, notices]).toEqual([[], ['Left out 1 query with no latency.']]);
  });
});

describe('the shape of a request', () => {
  const shape = (body) => requestShape(JSON.stringify(body));

  test('keeps structure and fields, and drops values', () => {
    const query = { bool: { must: [{ match: { title: 'whale' } }], filter: { range: { year: { gte: 1850 } } } } };
    expect(shape({ size: 5, query, aggs: { mine: { terms: { field: 'genre' } } } })).toBe(
      'aggs(terms(genre)) query(bool(filter(range(year)), must(match(title))))',
    );
  });

  test('is the same for a request as typed and as the cluster writes it back', () => {
    const written = {
      query: {
        bool: { must: [{ match: { title: { query: 'sea', operator: 'OR', boost: 1 } } }], adjust_pure_negative: true },
      },
      aggregations: { other: { terms: { field: 'genre', size: 10, order: [{ _count: 'desc' }] } } },
    };
    const typed = {
      query: { bool: { must: { match: { title: 'whale' } } } },
      aggs: { mine: { terms: { field: 'genre' } } },
    };
    expect(shape(written)).toBe(shape(typed));
  });

  test('differs by field', () => {
    expect(shape({ query: { term: { a: 1 } } })).not.toBe(shape({ query: { term: { b: 1 } } }));
    expect(shape({ query: { term: { field: 'x' } } })).toBe(shape({ query: { term: { field: 'y' } } }));
  });

  test('of a source that was cut short is its keys', () => {
    expect(requestShape('{"query":{"match":{"title":{"query":"wha')).toBe('query match title …');
  });
});

import { expect, test } from 'vitest';
import { findings } from './findings.ts';
import { analyse } from './steps.ts';
import { clause, node, own, profileOf, reply, shard } from './testing/samples.ts';

/** The findings of a kind, each with the name of the step that it links to. */
function found(kind, profile) {
  const analysis = analyse(profile);
  return findings(profile, analysis)
    .filter((finding) => finding.kind === kind)
    .map(({ text, step }) => [analysis.entries[step]?.node.source.name, text]);
}

const sharded = (...times) => reply(...times.map((ms, number) => shard(number, clause('TermQuery', 'a:b', ms))));

test('says where the time went, by own time and not by total', () => {
  const scan = node('Scan', { description: '?s ?p ?o', totalMs: 8, breakdown: [{ name: 'score', ms: 7 }] });
  expect(found('time', own(node('Join', { totalMs: 10 }, scan)))).toEqual([
    [
      'Scan',
      'Of the steps, the most time went to Scan “?s ?p ?o”: 8 ms of its own, 80% of the measured work. Its largest part is scoring matches (score). Make it match less, with a fixed value or a named graph, or narrow the patterns before it.',
    ],
  ]);
});

test("adds a clause's time up over the shards, and first tells of more time outside them", () => {
  const [[slowest, outside], [, clauseTime]] = found('time', profileOf({ took: 90, ...sharded(2, 3) }));
  expect(clauseTime).toContain('5 ms of its own in 2 places');
  expect([slowest, outside]).toEqual([
    'Shard [books][1]',
    expect.stringContaining('took 90 ms, but its slowest shard only 3 ms'),
  ]);
});

test.each([
  ['next_doc', { score: 70e6, next_doc: 90e6 }],
  ['advance', { score: 70e6, next_doc: 90e6, advance: 0 }],
])("does not blame a step for its children's %s", (part, breakdown) => {
  const child = (term) => ({ ...clause('TermQuery', term, 45), breakdown: { [part]: 45e6 } });
  const parent = { ...clause('FunctionScoreQuery', 'f', 160, child('a:b'), child('a:c')), breakdown };
  expect(found('time', profileOf(parent))).toEqual([['FunctionScoreQuery', expect.stringContaining('(score)')]]);
});

test('leads with the network when that took the time', () => {
  const network = { inbound_network_time_in_millis: 2, outbound_network_time_in_millis: 900 };
  const profile = profileOf({ took: 950, ...reply({ ...shard(0, clause('TermQuery', 'a:b', 2)), ...network }) });
  expect(found('time', profile)).toEqual([
    ['Shard [books][0]', expect.stringContaining('network took 902 ms: 2 ms to Shard [books][0] and 900 ms back')],
    ['TermQuery', expect.anything()],
  ]);
});

test('explains a shard that outlasts the search, and a missing fetch section', () => {
  expect(found('measurement', profileOf({ took: 5, ...sharded(9) }))).toEqual([
    ['Shard [books][0]', expect.stringContaining('9 ms, more than the 5 ms')],
    [undefined, expect.stringContaining('no fetch section')],
  ]);
  const fetched = { ...shard(0, clause('TermQuery', 'a:b', 4.5)), fetch: clause('fetch', '', 1) };
  expect(found('measurement', profileOf({ took: 5, ...reply(fetched) }))).toEqual([]);
});

test("marks the steps that came from QLever's cache", () => {
  const step = (cache_status, ...children) => ({ description: 'Scan', operation_time: 0, cache_status, children });
  const profile = profileOf(step('computed', step('cached_not_pinned', step('ancestor_cached'))));
  expect(analyse(profile).entries.map(({ node }) => node.source.cached)).toEqual([undefined, true, true]);
});

test('names the longest phase when the steps explain little', () => {
  const profile = {
    ...own(),
    totalMs: 100,
    phases: [
      { name: 'parse', ms: 5 },
      { name: 'network', ms: 90 },
    ],
  };
  expect(found('time', profile)).toEqual([
    [undefined, expect.stringMatching(/^The phase “network” took 90 ms of 100 ms. Run it again/)],
  ]);
});

test('does not count the steps again in the phase that runs them', () => {
  const profile = { ...own(node('Scan', { totalMs: 40 })), totalMs: 100, phases: [{ name: 'execute', ms: 70 }] };
  expect(found('time', profile)).toEqual([
    ['Scan', expect.anything()],
    [undefined, expect.stringMatching(/^30 ms of 100 ms passed outside/)],
  ]);
});

const kinds = (profile) => findings(profile, analyse(profile)).map(({ kind }) => kind);

test("a plan's costliest step is found after its children's cost is taken out", () => {
  const scans = [node('Path', { estimatedCost: 70 }), node('Scan', { estimatedCost: 10, estimatedRows: 900 })];
  const plan = own(node('Join', { estimatedCost: 100 }, node('Unpriced', {}, ...scans)));
  expect(kinds(plan)).toEqual(['cost']);
  expect(found('cost', plan)).toEqual([['Path', expect.stringMatching(/70% of the cost. Fix one end/)]]);
});

test('without costs it is the step that makes the most rows, also beside a timed request', () => {
  const plan = node('Sort', { estimatedRows: 5000 }, node('Scan', { estimatedRows: 5000 }));
  expect(found('cost', own(node('Request', { totalMs: 9 }), plan))).toEqual([
    ['Scan', expect.stringContaining('about 5,000 rows')],
  ]);
  expect(found('cost', own({ ...plan, totalMs: 3 }))).toEqual([]);
});

test('a cross product leads when its rows took the time, and not when a slow input did', () => {
  const query = (scanMs) => {
    const inputs = [node('Service', { totalMs: scanMs, rows: 40 }), node('Scan', { totalMs: 1, rows: 200 })];
    const product = node('Join', { crossProduct: true, totalMs: scanMs + 6, rows: 8000 }, ...inputs);
    return own(node('Sort', { totalMs: scanMs + 50, rows: 10 }, product));
  };
  expect(kinds(query(2))).toEqual(['cross-product', 'time']);
  expect(kinds(query(500))).toEqual(['time', 'cross-product']);
});

test.each([
  [10, 100, '10× too low'],
  [1000, 0, '1,000× too high'],
  [10, 99, undefined],
  [5, 0, undefined],
])('an estimate of %i against %i rows', (estimatedRows, rows, said) => {
  const texts = found('estimate', own(node('Scan', { estimatedRows, rows }))).map(([, text]) => text);
  expect(texts).toEqual(said ? [expect.stringContaining(said)] : []);
});

test('does not hold too few rows against a step that was cut short', () => {
  expect(found('estimate', own(node('Scan', { estimatedRows: 900, rows: 3, incomplete: 'cancelled' })))).toEqual([]);
});

test('blames the step where an estimate went wrong, not those that pass it on', () => {
  const wrong = { estimatedRows: 1, rows: 500 };
  expect(found('estimate', own(node('Sort', wrong, node('Join', wrong)))).map(([name]) => name)).toEqual(['Join']);
});

test('finds a wildcard of many terms, and one with no fixed start', () => {
  const profile = own(
    node('Prefix', { expandedTerms: 900 }),
    node('Narrow', { expandedTerms: 3 }),
    node('WildcardQuery', { description: 'title:*ale' }),
    node('MultiTermQueryConstantScoreWrapper', { description: 'title:wha*' }),
  );
  expect(found('wildcard', profile)).toEqual([
    ['Prefix', expect.stringContaining('900 terms')],
    ['WildcardQuery', expect.stringContaining('no fixed start')],
  ]);
});

test('finds a cross product', () => {
  expect(found('cross-product', own(node('Top', {}, node('Join', { crossProduct: true, rows: 4000 }))))).toEqual([
    ['Join', expect.stringContaining('4,000 rows')],
  ]);
});

test('finds a skewed shard, but not among even or very quick ones', () => {
  expect(found('skew', profileOf(sharded(10, 50, 11)))).toEqual([
    ['Shard [books][1]', expect.stringContaining('50 ms against 10.5 ms')],
  ]);
  expect(found('skew', profileOf(sharded(10, 15, 11)))).toEqual([]);
  expect(found('skew', profileOf(sharded(0.1, 0.5, 0.1)))).toEqual([]);
});

test('links an incomplete result to the step that was cut short', () => {
  const profile = { ...own(node('Join', {}, node('Scan', { incomplete: 'out of memory' }))), incomplete: 'Truncated.' };
  expect(found('incomplete', profile)).toEqual([
    ['Scan', 'The result is incomplete. Truncated.'],
    ['Scan', 'Scan is incomplete: out of memory'],
  ]);
});

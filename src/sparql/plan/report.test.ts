import { beforeAll, describe, expect, test, vi } from 'vitest';
import { documentOf, nodesOf, plan, run } from '../testing/ask.ts';

let document = null;
beforeAll(async () => {
  const works = Array.from({ length: 2000 }, (_, n) => `:w${n} :name "n${n}"; :by :a${n % 20} .`);
  document = await documentOf(`${works.join('')} :w7 :rare true .`);
});

const operators = ({ roots }) => nodesOf(roots).map(({ name, description }) => `${name} ${description ?? ''}`.trim());

describe('a plan', () => {
  test('starts from the rarest pattern and looks the others up', async () => {
    const { profile } = await plan(document, 'SELECT ?n { ?w :name ?n; :by ?a; :rare true }');
    expect(operators(profile)).toEqual([
      'Select ?n',
      'IndexLookup ?w :by ?a',
      'IndexLookup ?w :name ?n',
      'Scan ?w :rare true',
    ]);
  });

  test('hashes when both sides are large', async () => {
    const { profile } = await plan(document, 'SELECT ?n { ?w :name ?n; :by ?a }');
    expect(operators(profile)).toEqual(['Select ?n', 'HashJoin on ?w', 'Scan ?w :name ?n', 'Scan ?w :by ?a']);
  });

  test('tests a filter as soon as its variables are bound', async () => {
    const { profile } = await plan(document, 'SELECT ?n { ?w :by :a1; :name ?n FILTER(?w != :w1) }');
    expect(operators(profile).slice(1)).toEqual(['IndexLookup ?w :name ?n', 'Filter ?w != :w1', 'Scan ?w :by :a1']);
  });

  test('has estimates and no measurements', async () => {
    const { profile } = await plan(document, 'SELECT * { ?w :by :a1 }');
    expect(profile.planOnly).toBe(true);
    expect(profile.roots[0].children).toEqual([
      { name: 'Scan', description: '?w :by :a1', estimatedRows: 100, estimatedCost: expect.any(Number), children: [] },
    ]);
  });

  test('of an update changes nothing and makes no request', async () => {
    const network = { select: vi.fn(), load: vi.fn() };
    const update =
      'DELETE WHERE { ?s ?p ?o }; LOAD <http://127.0.0.1/x>; INSERT { ?s ?p ?o } WHERE { SERVICE <http://127.0.0.1/q> { ?s ?p ?o } }';
    const { profile } = await plan(document, update, { network });
    expect(profile.roots.map(({ name }) => name)).toEqual(['DeleteInsert', 'Load', 'DeleteInsert']);
    expect([document.graph.size, document.revision, network.select.mock.calls, network.load.mock.calls]).toEqual([
      4001,
      0,
      [],
      [],
    ]);
  });
});

describe('a warning', () => {
  const warnings = async (query) => (await plan(document, query)).warnings;

  test('comes for a large cross product', async () => {
    expect(await warnings('SELECT * { ?a :name ?x . ?b :name ?y }')).toEqual([
      expect.stringContaining('cross product of about 4,000,000 rows'),
    ]);
  });

  test('does not come when LIMIT or ASK ends it early, but does when a sort must see it all', async () => {
    expect(await warnings('SELECT * { ?a :name ?x . ?b :name ?y } LIMIT 10')).toEqual([]);
    expect(await warnings('ASK { ?a :name ?x . ?b :name ?y }')).toEqual([]);
    expect(await warnings('SELECT * { ?a :name ?x . ?b :name ?y } ORDER BY ?y LIMIT 10')).toHaveLength(1);
  });

  test('comes for a join that fans out past the cap on a result', async () => {
    expect(await warnings('SELECT * { ?a :by ?x . ?b :by ?x . ?c :by ?x }')).toEqual([
      expect.stringContaining('about 20,000,000 rows'),
    ]);
  });

  test('does not come for an ordinary join', async () => {
    expect(await warnings('SELECT * { ?w :name ?n; :by ?a }')).toEqual([]);
  });
});

describe('a profile', () => {
  test('has the three phases, and estimated and actual rows for each operator', async () => {
    const { profile } = await run(document, 'SELECT ?w { ?w :by :a1; :name ?n FILTER(STRENDS(?n, "01")) }');
    expect(profile.phases.map(({ name }) => name)).toEqual(['parse', 'plan', 'execute']);
    expect(nodesOf(profile.roots).map(({ name, estimatedRows, rows }) => [name, estimatedRows, rows])).toEqual([
      ['Select', 34, 19],
      ['Filter', 34, 19],
      ['IndexLookup', 100, 100],
      ['Scan', 100, 100],
    ]);
  });

  test('times the steps of our source, each with its children, and leaves Comunica’s unmeasured', async () => {
    const { profile } = await run(document, 'SELECT ?w { ?w :by :a1; :name ?n } LIMIT 500');
    const [select, slice, lookup, scan] = nodesOf(profile.roots);
    expect([select.totalMs, slice.totalMs]).toEqual([undefined, undefined]);
    expect(scan.totalMs).toBeGreaterThan(0);
    expect(lookup.totalMs).toBeGreaterThan(scan.totalMs);
    expect(profile.totalMs).toBeGreaterThan(lookup.totalMs);
  });
});

import { beforeAll, describe, expect, test } from 'vitest';
import { factory, quadOf } from '../rdf/terms.ts';
import { documentOf, nodesOf, run } from './testing/ask.ts';

const RING = Array.from({ length: 3000 }, (_, n) => `:s${n} :next :s${(n + 1) % 3000}; :n ${n} .`).join('');
const CUBE = '?a :n ?x . ?b :n ?y . ?c :n ?z';

let document = null;
beforeAll(async () => {
  document = await documentOf(RING);
});

/** Aborts from a timer, which can fire only if the query lets other tasks run. None of these would end by itself. */
function cancelSoon() {
  const controller = new AbortController();
  return { signal: controller.signal, onPlanned: () => setTimeout(() => controller.abort(), 30) };
}

describe('Cancel stops', () => {
  test.each([
    ['a cross product that is counted', `SELECT (COUNT(*) AS ?n) { ${CUBE} }`],
    ['a filter that nothing passes', `SELECT * { ${CUBE} FILTER(?x + ?y + ?z < 0) }`],
    ['a search for the top rows', `SELECT * { ${CUBE} } ORDER BY ?z LIMIT 1`],
    ['a distinct over repeats', `SELECT DISTINCT ?x { ${CUBE} }`],
    ['a far offset', `SELECT * { ${CUBE} } OFFSET 20000000000`],
    ['nested repeats of a path', 'SELECT (COUNT(*) AS ?n) { ?a ((:next*)/(:next*))+ ?b }'],
    ['an EXISTS that never holds', `ASK { FILTER EXISTS { ${CUBE} FILTER(?x + ?y + ?z < 0) } }`],
    ['a CONSTRUCT that repeats itself', `CONSTRUCT { :a :b :c } { ${CUBE} }`],
    ['an update that repeats itself', `INSERT { :a :b :c } WHERE { ${CUBE} }`],
  ])('%s', async (_, query) => {
    const { profile, answer, preview } = await run(document, query, cancelSoon());
    expect([profile.incomplete, answer, preview]).toEqual(['Cancelled.', undefined, undefined]);
  });

  test('a cross product, and keeps its rows so far', async () => {
    const { table, profile } = await run(document, `SELECT * { ${CUBE} }`, cancelSoon());
    expect(table.size).toBeGreaterThan(0);
    expect(profile).toMatchObject({ rows: table.size, incomplete: 'Cancelled.' });
  });

  test('a query for good while it is being planned', async () => {
    const controller = new AbortController();
    const { table, profile } = await run(document, 'SELECT * { ?s ?p ?o }', {
      signal: controller.signal,
      onPlanned: () => controller.abort(),
    });
    expect(table.size).toBe(0);
    expect(profile.phases.map(({ name }) => name)).toEqual(['parse', 'plan']);
    expect(nodesOf(profile.roots).at(-1).details).toEqual({ ran: false });
  });
});

test('the time limit stops a query and says so', async () => {
  const { profile } = await run(document, `SELECT (COUNT(*) AS ?n) { ${CUBE} }`, { timeLimitMs: 50 });
  expect(profile.incomplete).toBe('Stopped at the time limit of 0.05 seconds. Narrow the query, or raise the limit.');
});

test('a result stops at its cap, and one that just fits is whole', async () => {
  const over = await run(document, `SELECT * { ${CUBE} }`, { maxRows: 3000 });
  expect([over.table.size, over.profile.incomplete]).toEqual([3000, expect.stringContaining('cap of 3,000 rows')]);
  const fitting = await run(document, 'SELECT * { ?s :n ?n }', { maxRows: 3000 });
  expect([fitting.table.size, fitting.profile.incomplete]).toEqual([3000, undefined]);
});

test.each([
  ['sorting', `SELECT * { ${CUBE} } ORDER BY ?z`],
  ['grouping', `SELECT (COUNT(*) AS ?n) { ${CUBE} } GROUP BY ?x ?y ?z`],
  ['distinct rows', `SELECT (COUNT(DISTINCT *) AS ?n) { ${CUBE} }`],
  ['a hash table', `SELECT * { ?a :n ?x MINUS { ${CUBE} } }`],
  ['concatenation', `SELECT (GROUP_CONCAT(?z) AS ?all) { ${CUBE} }`],
  ['computed text', `SELECT (COUNT(?t) AS ?n) { ${CUBE} BIND(CONCAT(STR(?a), STR(?b), STR(?c)) AS ?t) }`],
])('%s stops at the cap on working memory', async (_, query) => {
  const { profile } = await run(document, query, { maxWorkingBytes: 1_000_000 });
  expect(profile.incomplete).toContain('cap of 1 MB of working memory');
});

test('LIMIT reads little more of a cross product than it needs', async () => {
  const { table, profile } = await run(document, `SELECT * { ${CUBE} } LIMIT 5`);
  expect([table.size, profile.incomplete]).toEqual([5, undefined]);
  expect(Math.max(...nodesOf(profile.roots).map(({ rows }) => rows))).toBeLessThanOrEqual(3000);
});

test('EXISTS stops at its first match', async () => {
  const { table } = await run(
    document,
    'SELECT ?s { ?s :n ?n FILTER EXISTS { ?a :n ?x . ?b :n ?y FILTER(?b != ?s) } }',
  );
  expect(table.size).toBe(3000);
});

test('an edit stops a running query, so that no answer mixes two states of the document', async () => {
  const edited = await documentOf(RING);
  const term = factory.namedNode('http://e/x');
  const edit = () => edited.commit({ label: 'Add', added: [quadOf(term, term, term)], removed: [] });
  const { profile } = await run(edited, `SELECT (COUNT(*) AS ?n) { ${CUBE} }`, {
    onPlanned: () => setTimeout(edit, 20),
  });
  expect(profile.incomplete).toBe('Stopped because the document was edited. Run it again.');
});

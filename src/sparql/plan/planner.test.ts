import { expect, test, vi } from 'vitest';
import { PathWalk } from '../steps/path-walk.ts';
import { linesOf, nodesOf, rowsOf, run } from '../testing/ask.ts';

test.each([
  ['?s :q ?z BIND(?o + 1 AS ?k) ?x :r ?k', [':d']],
  ['?x :r ?k { ?s :q ?z BIND(?o + 1 AS ?k) }', [':d']],
  ['?x :r ?k { ?s :q ?z FILTER(?o = 1 && !BOUND(?k)) }', [':d']],
  ['?s :q ?z FILTER(?z + RAND() > ?o)', [':d']],
  ['?s :q ?z MINUS { ?s :q ?z FILTER(?z < ?o) }', [':d']],
  ['?s :q ?z MINUS { ?s :q ?z FILTER(?z > ?o) }', [':b']],
  ['?x :r ?k { ?s :q ?z OPTIONAL { ?x :r ?w FILTER(?w > ?o) } } FILTER(BOUND(?w))', [':d']],
  ['SELECT ?s { ?s :q ?z } LIMIT 1', [':b', ':d']],
  ['SELECT ?s ?o { ?s :q ?z FILTER(?z > ?o) }', [':d']],
  ['SELECT ?s { ?s :q ?o FILTER(?o = 4) }', [':b']],
  ['SELECT ?s { ?s :q ?z } GROUP BY ?s HAVING(COUNT(*) = 2)', [':b']],
  ['?x :r ?k { BIND(?o + 1 AS ?k) } UNION { ?s :none ?k }', [':d']],
  ['?x :r ?k { ?s :q ?z FILTER NOT EXISTS { ?y :r ?k FILTER(?k > ?o) } }', [':b']],
])('EXISTS { %s } sees the outer row', async (pattern, rows) => {
  const data = ':b :p 5; :q 3, 4 . :c :r 2 . :d :p 1; :q 3 .';
  expect(await rowsOf(data, `SELECT ?s { ?s :p ?o FILTER EXISTS { ${pattern} } } ORDER BY ?s`)).toEqual(rows);
});

test.each([
  ['?s :q ?o { ?s :q ?z FILTER(BOUND(?o)) }', [':b']],
  ['?s :q ?o { ?s :q ?z FILTER(!BOUND(?o)) }', [':d']],
  ['?s :q ?o { ?s :q ?z { ?s :q ?w FILTER(?o = ?w) } FILTER(?z > 0) }', [':b']],
  ['?s :q ?o { ?s :q ?z BIND(COALESCE(?o, 0) AS ?k) } FILTER(?k = 0)', [':d']],
  ['?s :q ?o { SELECT ?s ?o { ?s :q ?z FILTER(!BOUND(?o)) } }', [':d']],
  ['?s :q ?o { ?s :q ?z FILTER(!BOUND(?o)) } UNION { ?s :none ?z }', [':d']],
  ['?s :q ?o OPTIONAL { { ?s :q ?z FILTER(BOUND(?o)) } ?s a ?c } FILTER(BOUND(?z))', [':b']],
  ['?s :q ?o MINUS { ?s :q ?z FILTER(BOUND(?o)) }', [':d']],
  ['?s :q ?o FILTER(?o = 3)', [':b', ':d']],
])('in EXISTS { %s }, a variable that the outer row leaves unbound has its usual scope', async (pattern, rows) => {
  const query = `SELECT ?s { ?s a :C OPTIONAL { ?s :p ?o } FILTER EXISTS { ${pattern} } } ORDER BY ?s`;
  expect(await rowsOf(':b a :C; :p 3; :q 3 . :d a :C; :q 3 .', query)).toEqual(rows);
});

const repeated = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

test.each(['?n = ?m', 'LCASE(?m) = LCASE(?n)'])(
  'patterns tied only by %s are not a cross product',
  async (condition) => {
    const data = repeated(100, (at) => `:a${at} :p "n${at}" . :b${at} :q "n${at}" .`);
    const { table, profile } = await run(data, `SELECT * { ?a :p ?n . ?b :q ?m FILTER(${condition}) }`);
    expect([table.size, table.columns.length]).toEqual([100, 4]);
    expect(nodesOf(profile.roots).map(({ name }) => name)).toEqual(expect.arrayContaining(['HashJoin', 'JoinKey']));
  },
);

test('a join by value finds what comparing every pair finds', async () => {
  const xsd = (text, type) => `"${text}"^^<http://www.w3.org/2001/XMLSchema#${type}>`;
  const terms = [
    '1',
    '1.0',
    '1e0',
    '"1"',
    '"1"@en',
    '0.1',
    xsd('0.1', 'float'),
    'true',
    xsd(1, 'boolean'),
    ':x',
    '[]',
    xsd('x', 'int'),
    xsd('10:00:00Z', 'time'),
    xsd('11:00:00+01:00', 'time'),
    xsd('P1D', 'duration'),
    xsd('PT24H', 'dayTimeDuration'),
  ];
  const pairs = async (condition) =>
    linesOf((await run(`:a :p ${terms} .`, `SELECT ?n ?m { ?a :p ?n . ?b :p ?m FILTER(${condition}) }`)).table).sort();
  const found = await pairs('?n = ?m');
  expect(found).toEqual(await pairs('IF(?n = ?m, true, false)'));
  expect(found.length).toBe(terms.length + 14);
});

test.each([
  '?v IN (:x, "a")',
  '?v NOT IN (:x, "a")',
  '?v NOT IN (:x)',
  '?v IN (1.0, "a"@EN)',
  '?v NOT IN (1e0, true, "a"@de)',
  'STR(?v) IN ("1", "a")',
  '?v < "b"',
])('the short way to %s agrees with the long one', async (condition) => {
  const rows = (filter) =>
    rowsOf(':s :p :x, :y, "a", "b", "a"@en, 1, "a"^^:t, [] .', `SELECT ?v { :s :p ?v FILTER(${filter}) }`);
  expect(await rows(condition)).toEqual(await rows(`IF(${condition}, true, false)`));
});

test('a tree is walked once, however many rows ask whether they are in it', async ({ onTestFinished }) => {
  const ends = vi.spyOn(PathWalk.prototype, 'ends');
  onTestFinished(() => ends.mockRestore());
  const data = `${repeated(100, (at) => `:c${at + 1} a :C; :broader :c${at} .`)} :stray a :C .`;
  expect(await rowsOf(data, 'SELECT ?c { ?c a :C FILTER NOT EXISTS { :c0 (^:broader)* ?c } }')).toEqual([':stray']);
  expect(ends.mock.calls.length).toBeLessThan(200);
});

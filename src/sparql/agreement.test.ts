import fc from 'fast-check';
import { Store as Oxigraph } from 'oxigraph';
import { expect, test } from 'vitest';
import { bareQuery, documentOf, lineOf, linesOf, run } from './testing/ask.ts';
import { randomCondition, randomJoin, randomPath, randomQuery, randomTrig } from './testing/random-queries.ts';

const PROLOGUE = 'PREFIX : <http://e/> ';

async function comunicaRows(document, query, columns) {
  const { value } = await bareQuery(document.graph.quads(), PROLOGUE + query);
  return value.map((row) => lineOf(columns.map((name) => row.get(name))).replaceAll('_:bc_0_', '_:'));
}

function oxigraphRows(document, query, columns) {
  const store = new Oxigraph([...document.graph.quads()]);
  return store.query(PROLOGUE + query).map((row) => lineOf(columns.map((name) => row.get(name))));
}

/** Checks that we and a reference give the same multiset of rows, and that enough of the queries had some. */
async function expectAgreement(queries, reference, numRuns, { isOrdered = false, data = randomTrig } = {}) {
  let answered = 0;
  const property = fc.asyncProperty(data, queries, async (trig, query) => {
    const document = await documentOf(trig);
    const { table } = await run(document, query, { unionDefaultGraph: false });
    const [ours, theirs] = [linesOf(table), await reference(document, query, table.columns)];
    expect(isOrdered ? ours : ours.sort()).toEqual(isOrdered ? theirs : theirs.sort());
    if (table.size > 0) answered++;
  });
  await fc.assert(property, { seed: 20_260_101, numRuns });
  expect(answered).toBeGreaterThan(numRuns / 5);
}

test('joins agree with bare Comunica, with repeated variables, named graphs, blank nodes and triple terms', () =>
  expectAgreement(randomJoin, comunicaRows, 120));

test('filters agree with bare Comunica', () =>
  expectAgreement(
    randomCondition.map((condition) => `SELECT * { ?x :p ?y . ?z :q ?w FILTER(${condition}) }`),
    comunicaRows,
    30,
  ));

test('ORDER BY agrees with bare Comunica', () =>
  expectAgreement(
    fc
      .tuple(fc.constantFrom('?o', 'DESC(?o)'), fc.constantFrom('', 'LIMIT 3', 'LIMIT 4 OFFSET 2'))
      .map(([key, slice]) => `SELECT ?o { ?s ?p ?o } ORDER BY ${key} ${slice}`),
    comunicaRows,
    20,
    // Bare Comunica sorts strings by locale, which differs from the standard's order once there is a capital.
    // It also puts strings with a language apart from the others.
    { isOrdered: true, data: randomTrig.map((trig) => trig.replaceAll('"Xy"', '"xy"').replace(/"@[\w-]+/g, '"')) },
  ));

// Bare Comunica departs from the standard on some of these, as on variables that are out of an OPTIONAL's scope.
test('nested patterns agree with Oxigraph', () => expectAgreement(randomQuery, oxigraphRows, 150));

test('property paths agree with Oxigraph', () =>
  expectAgreement(
    randomPath.map((query) => query.replace('SELECT', 'SELECT DISTINCT')),
    oxigraphRows,
    80,
  ));

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openText } from '../testing/open-text.ts';
import { randomSteps } from '../testing/random-edits.ts';
import { TableView } from './table-view.ts';

const HEAD = '@prefix ex: <http://example.org/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .';

async function objectsShown(objects, query, display = 'prefixed') {
  const { graph, prefixes } = await openText(`${HEAD} ex:s ex:p ${objects} .`);
  const view = new TableView(graph, { filters: [], ...query }, { display, prefixes, languages: ['en'] });
  return [...graph.quads(view.rows())].map((quad) => quad.object.value);
}

const byObject = { sort: { position: 2, descending: false } };

it('sorts numbers by value, whatever their type or length', async () => {
  expect(await objectsShown('10, 9007199254740993, -2, 9.5, 9007199254740992, 1e0', byObject)).toEqual(
    '-2 1e0 9.5 10 9007199254740992 9007199254740993'.split(' '),
  );
});

it('sorts dates by their instant', async () => {
  const objects = '"2020-01-01T00:30:00Z"^^xsd:dateTime, "2020-01-01T01:00:00+02:00"^^xsd:dateTime, "-0044"^^xsd:gYear';
  expect(await objectsShown(objects, byObject)).toEqual(['-0044', '2020-01-01T01:00:00+02:00', '2020-01-01T00:30:00Z']);
});

it('sorts text as a dictionary does', async () => {
  expect(await objectsShown('"Zebra", "item 10", "Émile", "apple", "item 2"', byObject)).toEqual([
    'apple',
    'Émile',
    'item 2',
    'item 10',
    'Zebra',
  ]);
});

it.each([
  ['WHALE', ['Whale', 'http://example.org/whale']],
  ['ex:wh', ['http://example.org/whale']],
  ['example', []],
  ['<http://example.org/whale>', ['http://example.org/whale']],
  ['@de', ['Wal (1)']],
  ['(1)', ['Wal (1)']],
  ['^^xsd:int', ['7']],
])('filters by %s', async (text, expected) => {
  expect(await objectsShown('"Whale"@en, "Wal (1)"@de, ex:whale, 7', { filters: ['', '', text] })).toEqual(expected);
});

it('stays as a view built anew would be, through any edits', async () => {
  const query = fc.record({
    filters: fc.array(fc.constantFrom('', '', '', 'a', 'x'), { maxLength: 3 }),
    sort: fc.option(fc.record({ position: fc.nat(3), descending: fc.boolean() }), { nil: undefined }),
  });
  await fc.assert(
    fc.asyncProperty(randomSteps, query, fc.constantFrom('prefixed', 'label'), async (steps, query, display) => {
      const document = await openText('<x:a> <x:p> <x:c>. <x:b> <x:p> 1. <x:a> <x:q> 2.');
      const presentation = { display, prefixes: {}, languages: [] };
      const view = new TableView(document.graph, query, presentation);
      document.follow(view);
      for (const step of steps) {
        view.rows();
        step(document);
        const fresh = new TableView(document.graph, query, presentation);
        expect([...view.rows()]).toEqual([...fresh.rows()]);
        expect(Array.from(view.rows(), (row) => view.indexOf(row))).toEqual([...view.rows().keys()]);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});

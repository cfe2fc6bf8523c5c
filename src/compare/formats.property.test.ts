import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RDF, XSD } from '../rdf/namespaces.ts';
import { quadFromKeys } from '../rdf/terms.ts';
import { compareGraphs } from './compare.ts';
import { canonical, changed, graphOf } from './testing/graphs.ts';
import { spellings, spelt } from './testing/spellings.ts';
import { changeFromDifference } from './to-change.ts';

const node = fc.constantFrom('http://e/a', 'http://e/é', '_:a', '_:b', '_:c', '_:d');
const predicate = fc.constantFrom('http://e/p', 'http://e/q', `${RDF}type`);
const text = fc.constantFrom('"a"', '"<é> & \n😀"', '"b"@en-GB', `"01"^^${XSD}integer`, `"1.10"^^${XSD}decimal`);
const value = fc.oneof(node, text);
const triple = fc.tuple(node, predicate, value).map((keys) => [keys]);
const list = fc.tuple(node, fc.uuid(), value, value).map(([owner, id, first, second]) => [
  [owner, 'http://e/p', `_:x${id}`],
  [`_:x${id}`, `${RDF}first`, first],
  [`_:x${id}`, `${RDF}rest`, `_:y${id}`],
  [`_:y${id}`, `${RDF}first`, second],
  [`_:y${id}`, `${RDF}rest`, `${RDF}nil`],
]);
const quads = fc
  .array(fc.oneof(triple, triple, triple, list), { minLength: 1, maxLength: 7 })
  .map((groups) => groups.flat().map((keys) => quadFromKeys([...keys, ''])));
const settings = { seed: 18, numRuns: 100 };

it('a graph in any format and spelling does not differ from itself in any other', () =>
  fc.assert(
    fc.asyncProperty(quads, spellings, spellings, async (all, first, second) => {
      const [before, after] = [(await spelt(all, first)).graph, (await spelt(all, second)).graph];
      expect(await canonical(after)).toBe(await canonical(graphOf(all)));
      expect(await compareGraphs(before, after)).toMatchObject({ removed: [], added: [] });
    }),
    settings,
  ));

it('the difference between two files makes the one graph into the other', () =>
  fc.assert(
    fc.asyncProperty(quads, quads, quads, spellings, spellings, async (shared, old, fresh, first, second) => {
      const before = (await spelt([...shared, ...old], first)).graph;
      const after = (await spelt([...shared, ...fresh], second)).graph;
      const change = changeFromDifference(before, after, await compareGraphs(before, after), { label: 'Edit' });
      expect(await canonical(changed(before, change))).toBe(await canonical(graphOf([...shared, ...fresh])));
    }),
    settings,
  ));

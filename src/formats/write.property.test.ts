import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RDF, XSD } from '../rdf/namespaces.ts';
import { factory, quadKeys, quadOf } from '../rdf/terms.ts';
import { roundTripFaults } from './testing/round-trip.ts';

const named = (...iris) => fc.constantFrom(...iris).map((iri) => factory.namedNode(iri));
const blank = fc.constantFrom('a', 'b1', 'b2', '1', '_1').map((label) => factory.blankNode(label));
const iri = named(
  'http://e/a',
  'http://e/a.',
  'http://e/',
  'http://e/x_1',
  'http://e/d/#f',
  'http://e/@id',
  'e:1',
  `${RDF}nil`,
);
const predicate = named(
  'http://e/p',
  'http://e/x_q',
  'e:p',
  ...['first', 'rest', 'type', 'reifies'].map((name) => RDF + name),
);
const text = fc.string({ unit: fc.constantFrom(...'"\\\n\r\t <&]>a1é😀'), maxLength: 5 });
const literal = fc.oneof(
  fc
    .tuple(text, fc.constantFrom('', 'en-US', { language: 'ar', direction: 'rtl' }))
    .map((parts) => factory.literal(...parts)),
  fc
    .tuple(
      fc.constantFrom('1', '01', '1.5', '1.5E0', 'true', ''),
      named(...['integer', 'decimal', 'double', 'boolean'].map((name) => XSD + name), `${RDF}JSON`, `${RDF}XMLLiteral`),
    )
    .map((parts) => factory.literal(...parts)),
);
const resource = fc.oneof(blank, blank, iri);
const triple = fc.tuple(resource, predicate, fc.oneof(resource, resource, literal));

/** Small graphs, thick with what makes nesting hard: shared nodes, cycles, near-lists and reifiers. */
const statements = fc.oneof(
  { weight: 6, arbitrary: triple.map((terms) => [terms]) },
  fc.tuple(blank, fc.oneof(resource, literal), fc.oneof(blank, named(`${RDF}nil`))).map(([cell, first, rest]) => [
    [cell, factory.namedNode(`${RDF}first`), first],
    [cell, factory.namedNode(`${RDF}rest`), rest],
  ]),
  fc
    .tuple(triple, resource)
    .map(([terms, reifier]) => [terms, [reifier, factory.namedNode(`${RDF}reifies`), quadOf(...terms)]]),
);
const graph = fc.oneof({ weight: 15, arbitrary: fc.constant(undefined) }, resource);
const quads = fc.array(fc.tuple(statements, graph), { maxLength: 7 }).map((groups) => {
  const all = groups.flatMap(([triples, name]) => triples.map((terms) => quadOf(...terms, name)));
  return [...new Map(all.map((quad) => [quadKeys(quad).join(' '), quad])).values()];
});
const style = fc.record({
  prefixes: fc.constantFrom({}, { e: 'http://e/', x: 'http://e/x_' }, { '': 'http://e/', rdf: 'http://e/d/' }),
  base: fc.constantFrom(undefined, 'http://e/d/'),
  blankPrefix: fc.constant('b'),
  keepLabels: fc.boolean(),
});

it('reads back every graph from every format that can hold it', async () => {
  await fc.assert(
    fc.asyncProperty(quads, style, async (given, options) => {
      expect(await roundTripFaults(given, options)).toEqual({});
    }),
    { seed: 1851, numRuns: 200 },
  );
});

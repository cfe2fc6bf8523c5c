import fc from 'fast-check';
import { Parser } from 'n3';
import { expect, it } from 'vitest';
import { factory, quadKeys } from '../../rdf/terms.ts';
import { refusal } from '../testing/read-text.ts';
import { readPlainLines } from './plain-lines.ts';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const iri = fc.constantFrom(
  '<x:a>',
  '<x:a>',
  '<x:a>',
  '<http://e/é/../b#>',
  '<x:b>',
  '<x:c>',
  '<rel>',
  '<x:a b>',
  '<x:\\u0041>',
);
const text = fc.array(fc.constantFrom('a', ' ', '語', '\\"', '\\\\', '\\n', '\\t', 'n', '\t', '\\u0041', '"'), {
  maxLength: 4,
});
const suffix = fc.constantFrom(
  '',
  '',
  '@en-US',
  '@ar--rtl',
  '@nederlands',
  '^^<x:t>',
  `^^<${RDF}langString>`,
  '^^<http://www.w3.org/2001/XMLSchema#string>',
);
const literal = fc.tuple(text, suffix).map(([parts, end]) => `"${parts.join('')}"${end}`);
const line = fc
  .tuple(iri, iri, fc.oneof(iri, literal), fc.constantFrom('.\n', '.\r\n'))
  .map((parts) => parts.join(' '));

it('gives what N3 gives for any lines that it takes', () => {
  let taken = 0;
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
      const quads = readPlainLines(lines.join(''));
      if (!quads) return;
      taken++;
      expect(quads.map(quadKeys)).toEqual(
        new Parser({ format: 'N-Triples', factory }).parse(lines.join('')).map(quadKeys),
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(taken).toBeGreaterThan(200);
});

it('keeps count of the lines for an error that follows many plain ones', async () => {
  const plain = '<x:s> <x:p> "o" .\n'.repeat(20_000);
  expect(await refusal(`${plain}<x:s> <x:p> <x:a b> .\n${plain}`, { name: 'a.nt' })).toMatchObject({
    line: 20_001,
    column: 17,
  });
});

it('places an error that begins the piece after plain ones', async () => {
  const piece = '<x:s> <x:p> "0123456789abcde" .\n'.repeat(2048);
  expect(piece).toHaveLength(65_536);
  expect(await refusal(`${piece}${piece}?s <x:p> "o" .\n`, { name: 'a.nt' })).toMatchObject({ line: 4097, column: 1 });
});

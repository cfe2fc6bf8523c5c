import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { RDF, XSD } from '../../rdf/namespaces.ts';
import { quadKey } from '../../rdf/terms.ts';
import { BlankNodeLabels } from '../blank-nodes.ts';
import { PlainStatements } from './plain-statements.ts';
import { SyntaxFault, TurtleParser } from './turtle-parser.ts';

const mostly = (usual, odd) => fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 25 }, fc.constantFrom(...odd));
const name = mostly(
  ['e:a', ':b', 'e:1.a-', '<http://e/é/../b#>', 'a:a', 'true:x', 'base:a'],
  ['<rel>', '<x:a b>', 'no:a', 'e:', 'e:é', 'e:a%20', 'e:a.', '_:a', '[ e:p e:o ]', 'a', '<< e:a e:b e:c >>'],
);
const literal = mostly(
  ['"a"', '""', '"語 \\"\\\\n\\n ."', '"a"@en-US', '"1"^^xsd:string', '"1"^^<x:t>', '"a"@base'],
  [
    '"\\u0041"',
    '"a"@ar--rtl',
    '"a"@en_US',
    '"a"^^rdf:langString',
    '1',
    '"a',
    '"""\ne:a e:b e:c .\n"""',
    '1 ~ e:r',
    '1 {| e:p 2 |}',
  ],
);
const gap = mostly([' ', ' ', '\n\t'], ['', '\r', ' # e:a .\n']);
const list = (item, separator) =>
  fc.tuple(fc.array(item, { minLength: 1, maxLength: 2 }), separator).map(([items, between]) => items.join(between));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const objects = list(fc.oneof(name, literal), mostly([', ', ',', ' ,\n'], [',,']));
const properties = list(joined(fc.oneof(name, fc.constant('a')), gap, objects), mostly([' ;\n ', ';'], [';;']));
const statement = joined(
  name,
  gap,
  properties,
  mostly([' .\n', '.\n\n'], [' . ', ' ; .\n', '\n', ' . e:a e:b """.\n']),
);
const other = fc.constantFrom('@prefix e: <y:> .\n', 'PREFIX e: <z/>\n', '{ e:a e:b e:c .\n', '}\n', '# .\n');
const statements = fc.array(fc.oneof({ arbitrary: statement, weight: 8 }, other), { minLength: 1, maxLength: 4 });
const HEAD = Object.entries({ e: 'x:', '': 'x:/', a: 'x:a', true: 'x:t', base: 'x:b', rdf: RDF, xsd: XSD })
  .map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .\n`)
  .join('');

function outcome(text) {
  const told = [];
  const parser = new TurtleParser({
    format: 'turtle',
    base: 'http://base/',
    blanks: new BlankNodeLabels('b'),
    emit: (quad) => told.push(quadKey(quad)),
    odd: (message, { line }) => told.push([message, line]),
    declarePrefix: () => undefined,
  });
  try {
    parser.write(HEAD);
    parser.write(text);
    parser.end();
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    told.push([error.message, error.line, error.token?.start, error.previous.line, error.previous.end]);
  }
  return told;
}

it('gives the quads, notices and faults that N3 alone gives', () => {
  const read = vi.spyOn(PlainStatements.prototype, 'read');
  let taken = 0;
  fc.assert(
    fc.property(statements, (parts) => {
      const quick = outcome(parts.join(''));
      if (read.mock.results.some(({ value }, at) => value > read.mock.calls[at][1])) taken++;
      read.mockImplementation((_, start) => start);
      expect(quick).toEqual(outcome(parts.join('')));
      read.mockReset();
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(taken).toBeGreaterThan(300);
});

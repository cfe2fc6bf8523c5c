import { describe, expect, it } from 'vitest';
import { readRdf } from '../../../rdf/formats/read.ts';
import { W3C_SUITES } from '../../../rdf/formats/testing/w3c.ts';
import { quadKey } from '../../../rdf/terms.ts';
import { corporaNote, hasCorpora } from '../../../task/testing/corpora.ts';
import { statementsOf } from '../testing/statements.ts';

async function expectSameAsReader(bytes, base, format) {
  const read = [];
  const { source } = await readRdf({ bytes: new Blob([bytes]), base, format }, (quad) => read.push(quad));
  const stated = (await statementsOf(bytes.toString(), source)).flatMap(({ quads }) => quads);
  expect(stated.map(quadKey).sort(), base).toEqual(read.map(quadKey).sort());
}

it.each([
  ['unlabelled nodes of every kind', ':s :p ( [] ( 1 ) << [] :q [] >> ) ~ {| :r [ :t [] ] |} {| :u 1 |} .'],
  ['tokens with no space between them', ':s :p 1.:t :p _:a.:u :p true.:v :p :. :w :p "x"@en.:x :p :a\\.,:b.c.'],
  ['names that start like keywords', 'PREFIX base: <x:> base:s a base: . :graph :p :prefix .'],
  ['comments inside a literal and its datatype', ":s :p \"#a\" # b\n ^^ # c\n :t , '''#''x''' , \"\\\\\" ."],
])('reads %s as the reader does', (_, body) =>
  expectSameAsReader(`PREFIX : <http://e/> ${body}`, 'http://e/', 'turtle'),
);

describe.skipIf(!hasCorpora)(`the W3C suites${corporaNote}`, () => {
  it.each(W3C_SUITES.filter(({ suite }) => !suite.endsWith('xml')))(
    'give the same quads and labels as the reader: $suite',
    async ({ load }) => {
      const valid = load().filter(({ isNegative }) => !isNegative);
      expect(valid.length).toBeGreaterThan(5);
      for (const { bytes, base, format } of valid) await expectSameAsReader(bytes, base, format);
    },
  );
});

import { describe, expect, it } from 'vitest';
import { readRdf } from '../../../formats/read.ts';
import { W3C_SUITES } from '../../../formats/testing/w3c.ts';
import { quadKey } from '../../../rdf/terms.ts';
import { corporaNote, hasCorpora } from '../../../rdf/testing/corpora.ts';
import { statementsOf } from '../../testing/statements.ts';
import { SyntaxParser } from './parser.ts';

async function expectSameAsReader(bytes, base, format) {
  const read = [];
  const { source } = await readRdf({ bytes: new Blob([bytes]), base, format }, (quad) => read.push(quad));
  const stated = (await statementsOf(bytes.toString(), source)).flatMap(({ quads }) => quads);
  expect(stated.map(quadKey).sort(), base).toEqual(read.map(quadKey).sort());
  expect(outlineOf(bytes.toString(), true), base).toEqual(outlineOf(bytes.toString(), false));
}

function outlineOf(text, maySkim) {
  const parser = new SyntaxParser(text);
  const [labels, items] = [new Set(), []];
  parser.onWord = ({ start, end }) => text[start] === '_' && labels.add(text.slice(start, end));
  for (let item = parser.item(maySkim); item; item = parser.item(maySkim)) {
    items.push([item.kind, item.start, item.end, parser.blanks]);
  }
  return { labels, items };
}

it.each([
  ['unlabelled nodes of every kind', ':s :p ( [] ( 1 ) << [] :q [] >> ) ~ {| :r [ :t [] ] |} {| :u 1 |} .'],
  ['tokens with no space between them', ':s :p 1.:t :p _:a.:u :p true.:v :p :. :w :p "x"@en.:x :p :a\\.,:b.c.'],
  [
    'full stops that end nothing',
    ':s :p 1.5, .5, "a. b", <x:a.>, [ :q 2.e1 ], :a.b, :c\\. ; # x. [\n :q :a_:b, _:c.d .',
  ],
  ['a very long statement', `:s :p ${'"a", [], <x:o>, '.repeat(3)}${'<x:o>, '.repeat(1500)}[] . :t :p [] .`],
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

import { expect, it } from 'vitest';
import { RDF } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';
import { Extractors } from './html-extractors.ts';

// Each of these rests on a member that the RDFa or the microdata parser does not publish.
function started() {
  const quads = [];
  const blanks = { fresh: factory.blankNode, foreign: factory.blankNode };
  const extractors = new Extractors({ base: 'http://example.org/', blanks, emit: (quad) => quads.push(quad) } as never);
  extractors.open('body', {});
  return { extractors, quads };
}

it('moves the base of the microdata parser', () => {
  const { extractors, quads } = started();
  extractors.setBase('http://example.org/moved/');
  extractors.open('div', { itemscope: '', itemid: 'a', itemtype: 'http://schema.org/Book' });
  expect(quads.map(({ subject }) => subject.value)).toEqual(['http://example.org/moved/a']);
});

it('gives the open RDFa element its text, or its markup', () => {
  const { extractors, quads } = started();
  extractors.open('p', { property: 'http://example.org/outer' });
  extractors.text('a ');
  extractors.open('b', { property: 'http://example.org/inner', datatype: `${RDF}HTML` });
  extractors.text('<');
  extractors.close(() => '&lt;');
  extractors.close(() => '');
  expect(quads.map(({ object }) => object.value)).toEqual(['&lt;', 'a <']);
});

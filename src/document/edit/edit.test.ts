import { describe, expect, it } from 'vitest';
import { POSITIONS, TermParser } from '../../rdf/parse-term.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { factory, quadOf } from '../../rdf/terms.ts';
import { openText } from '../testing/open-text.ts';
import { readPasted, rowsAsText } from './clipboard.ts';
import { complete } from './completion.ts';
import { countDuplicates, planReplacement } from './find-replace.ts';
import { withFreshBlanks } from './fresh-blanks.ts';
import { renameEverywhere } from './rewrite.ts';

const { namedNode, blankNode } = factory;

describe('changing a resource everywhere', () => {
  it('reaches subjects, objects and triple terms, and leaves text alone', async () => {
    const document = await openText('<x:a> <x:p> "x:a". <x:b> <x:p> <x:a>, <<( <x:a> <x:p> <x:c> )>>.');
    document.commit(renameEverywhere(document.graph, namedNode('x:a'), namedNode('x:z')));
    expect(rowsAsText(document.graph.quads())).toBe(
      '<x:z> <x:p> "x:a" .\n<x:b> <x:p> <x:z> .\n<x:b> <x:p> <<( <x:z> <x:p> <x:c> )>> .\n',
    );
  });

  it('reaches the literals that have it as their datatype', async () => {
    const document = await openText(
      '<x:t> <x:p> "a"^^<x:t>, "b"^^<x:tt>, <<( <x:s> <x:p> "c"^^<x:t> )>>. <x:s> <x:p> "d"^^<x:t>.',
    );
    document.commit(renameEverywhere(document.graph, namedNode('x:t'), namedNode('x:z')));
    expect(rowsAsText(document.graph.quads())).toBe(
      '<x:z> <x:p> "a"^^<x:z> .\n<x:z> <x:p> "b"^^<x:tt> .\n<x:z> <x:p> <<( <x:s> <x:p> "c"^^<x:z> )>> .\n<x:s> <x:p> "d"^^<x:z> .\n',
    );
  });

  it('refuses to make a datatype a blank node', async () => {
    const { graph } = await openText('<x:t> <x:p> "a"^^<x:t>.');
    expect(() => renameEverywhere(graph, namedNode('x:t'), blankNode('b'))).toThrow('also used as a datatype');
  });

  it('refuses to make a predicate a blank node', async () => {
    const { graph } = await openText('<x:p> <x:p> 1.');
    expect(() => renameEverywhere(graph, namedNode('x:p'), blankNode('b'))).toThrow('also used as a predicate');
  });
});

describe('find and replace', () => {
  const plan = async (text, options) => {
    const { graph } = await openText(text);
    return { graph, change: await planReplacement(graph, graph.rows.inOrder(), { inText: true, ...options }) };
  };

  it('takes both texts literally and keeps the language', async () => {
    const { change } = await plan('<x:s> <x:p> "a.b A.B axb"@en-GB.', { find: 'a.b', replace: '$&' });
    expect(rowsAsText(change.added)).toBe('<x:s> <x:p> "$& $& axb"@en-GB .\n');
  });

  it('counts the duplicates that it would make', async () => {
    const { graph, change } = await plan('<x:s> <x:p> "cat", "Cat", "dog".', { find: 'cat', replace: 'dog' });
    expect(countDuplicates(graph, change)).toBe(2);
  });

  it('refuses to make an invalid IRI', async () => {
    await expect(plan('<x:s> <x:p> <x:cat>.', { find: 'cat', replace: 'a b', inIris: true })).rejects.toThrow(
      'cannot contain a space',
    );
  });
});

describe('pasting', () => {
  const parser = new TermParser({ ex: 'x:' }, 'file:///a');
  const row = (cells) => [quadOf(...POSITIONS.map((position, at) => parser.parse(cells[at] ?? '', position)))];
  const paste = (text) => readPasted(text, { ex: 'x:' }, 'file:///a', { parser, row });

  it("reads Turtle with the document's prefixes and well-known ones", async () => {
    const { quads, prefixes } = await paste('ex:a foaf:name "A: skos:x" .');
    expect(rowsAsText(quads)).toBe('<x:a> <http://xmlns.com/foaf/0.1/name> "A: skos:x" .\n');
    expect(Object.keys(prefixes)).toEqual(['foaf']);
  });

  it('reads cells from a spreadsheet', async () => {
    const { quads } = await paste('ex:a\tex:p\tSome text\r\n\r\nex:b\tex:p\tex:a\tex:g\r\n');
    expect(rowsAsText(quads)).toBe('<x:a> <x:p> "Some text" .\n<x:b> <x:p> <x:a> <x:g> .\n');
  });

  it('names the line of a fault', async () => {
    await expect(paste('ex:a\tex:p\tone\nex:a\tnope:p\ttwo')).rejects.toMatchObject({ details: { line: 2 } });
    await expect(paste('ex:a ex:p 1 .\nex:a nope:p 2 .')).rejects.toMatchObject({ details: { line: 2 } });
  });

  it("keeps its blank nodes apart from the document's and from each other", async () => {
    const { graph } = await openText('_:b <x:p> 1.');
    const { quads } = await paste('_:b ex:p _:b_2, _:b .');
    expect(rowsAsText(withFreshBlanks(graph, quads))).toBe('_:b_2 <x:p> _:b_2_2 .\n_:b_2 <x:p> _:b_2 .\n');
  });
});

describe('completion', () => {
  const FOAF = 'http://xmlns.com/foaf/0.1/';
  const vocabulary = new Map(
    [
      { iri: `${FOAF}name`, kind: 'property', label: 'name', description: 'What it is called.' },
      { iri: `${FOAF}Person`, kind: 'class', label: 'Person' },
    ].map((term) => [term.iri, term]),
  );
  const suggest = async (text, slot) => {
    const { graph, prefixes } = await openText(
      '@prefix ex: <x:>. ex:q1 ex:name 1; <http://www.w3.org/2000/01/rdf-schema#label> "Herman Melville".',
    );
    return complete({ graph, prefixes: shownPrefixes(prefixes), languages: [], vocabulary }, text, slot);
  };

  it("offers the document's terms before the vocabularies', with descriptions", async () => {
    expect(await suggest('nam', 'predicate')).toMatchObject([
      { text: 'ex:name' },
      { text: 'foaf:name', description: 'What it is called.' },
    ]);
  });

  it('finds a resource by its label', async () =>
    expect(await suggest('melv', 'object')).toMatchObject([{ text: 'ex:q1' }]));
  it('offers only classes as a type', async () =>
    expect(await suggest('foaf:', 'class')).toMatchObject([{ text: 'foaf:Person' }]));
});

import { describe, expect, it } from 'vitest';
import { readRdf } from '../read.ts';
import { inputOf } from '../source.ts';
import { lineOf, read, refusal } from '../testing/read-text.ts';

const short = (lines) => lines.map((line) => line.replace(/[<>]|x:/g, ''));

describe('reading Turtle and TriG', () => {
  it('gives the triple that holds a blank node or a list before its content', async () => {
    const { lines } = await read('<x:s> <x:p> [ <x:q> ( "1" [ <x:r> "2" ] ) ; <x:t> "3" ] ; <x:u> "4" .');
    expect(short(lines)).toEqual([
      's p _:b1',
      '_:b1 q _:b2',
      '_:b2 rdf:first "1"',
      '_:b2 rdf:rest _:b3',
      '_:b3 rdf:first _:b4',
      '_:b4 r "2"',
      '_:b3 rdf:rest rdf:nil',
      '_:b1 t "3"',
      's u "4"',
    ]);
  });

  it('keeps labels, and never gives an unlabelled node a label that the file uses', async () => {
    const { lines, source } = await read('[] <x:p> _:n3-1, _:b1, _:n7, _:anon1 .');
    expect(short(lines)).toEqual(['_:anon_1 p _:n3-1', '_:anon_1 p _:b1', '_:anon_1 p _:n7', '_:anon_1 p _:anon1']);
    expect(source.blankPrefix).toBe('anon_');
  });

  it('keeps the two kinds of blank node apart in a file too large to look through first', async () => {
    const { quads } = await read(`[] <x:p> 1 .\n${`#${' '.repeat(999)}\n`.repeat(4100)}_:b1 <x:p> 2 .`);
    expect(quads[0].subject.value).toMatch(/^b\w+_1$/);
    expect(quads[1].subject.value).toBe('b1');
  });

  it('keeps the letter case of a language tag and the spelling of a number', async () => {
    const { lines } = await read(
      '<x:s> <x:p> "a"@en-US, 01, 1.10, "abc"^^<http://www.w3.org/2001/XMLSchema#integer> .',
    );
    expect(short(lines)).toEqual([
      's p "a"@en-US',
      's p "01"^^xsd:integer',
      's p "1.10"^^xsd:decimal',
      's p "abc"^^xsd:integer',
    ]);
  });

  it.each(['\n', '\r\n', '\r'])('reads the line end %j of its file as a line feed in a long string', async (end) => {
    const { quads } = await read(['# A', '<x:s> <x:p> """a', 'b\\r\\nc""" .', ''].join(end));
    expect(quads[0].object.value).toBe('a\nb\r\nc');
  });

  it('keeps a line end of another kind than the file’s in a long string', async () => {
    expect((await read('# A\n<x:s> <x:p> """a\r\nb\rc""" .')).quads[0].object.value).toBe('a\r\nb\rc');
  });

  it('follows prefixes and bases that are declared again', async () => {
    const text =
      'VERSION "1.2"\nPREFIX p: <a:>\n@base <sub/> . p:s p:p <o> . @prefix p: <b:> . BASE <../up/> p:s p:p <o> .';
    const { lines, source } = await read(text);
    expect(lines).toEqual(['<a:s> <a:p> <http://base/dir/sub/o>', '<b:s> <b:p> <http://base/dir/up/o>']);
    expect(source).toMatchObject({ prefixes: { p: 'b:' }, declaredBase: 'http://base/dir/up/' });
  });

  it('resolves a path from the root against the base', async () => {
    expect((await read('</c> <x:p> <> .')).lines).toEqual(['<http://base/c> <x:p> <http://base/dir/file>']);
  });

  it('puts a nested reified triple in the graph of its statement', async () => {
    const { quads } = await read('<x:g> { << << <x:a> <x:p> <x:b> ~ <x:r> >> <x:q> <x:c> >> <x:r> <x:d> . }');
    expect(quads.map(({ graph }) => graph.value)).toEqual(['x:g', 'x:g', 'x:g']);
  });

  it('refuses a fourth term in Turtle rather than take it for a graph', async () => {
    expect(await refusal('@prefix : <x:> .\n:s :p :a :b .')).toMatchObject({ line: 2, column: 10 });
  });

  it('reads a stored source to the same quads, labels and order', async () => {
    const { lines, source } = await read('_:b1 <x:p> [ <x:q> ( 1 ) ] {| <x:r> 2 |} .');
    const again = [];
    await readRdf(inputOf(structuredClone(source)), (quad) => again.push(lineOf(quad)));
    expect(again).toEqual(lines);
  });
});

describe('reading line formats', () => {
  it('reads the quoted triples of RDF-star as reified ones', async () => {
    const { lines, source } = await read('<< <x:a> <x:b> <x:c> >> <x:p> "v" <x:g> .\n', { name: 'old.nq' });
    expect(short(lines)).toEqual(['_:b1 rdf:reifies ( a b c ) g', '_:b1 p "v" g']);
    expect(source.format).toBe('nquads');
  });

  it('loads the good lines on request, and lists the others', async () => {
    const text = '<x:a> <x:p> "1" .\r\n<x:b> <x:p> "2"\r\n\r\n<x:c c> <x:p> "3" .\r\n<x:d> <x:p> "4" .\r\n<x:e';
    const { lines, source, notices } = await read(text, { name: 'a.nt', skipBadLines: true });
    expect(short(lines)).toEqual(['a p "1"', 'd p "4"']);
    expect(source.skippedLines).toEqual([2, 4, 6]);
    expect(notices[0]).toContain('3 lines could not be read: 2, 4, 6.');
  });

  it('counts lines across chunks', async () => {
    const text = `${'<x:a> <x:p> "1" .\r\n'.repeat(9000)}oops\r\n`;
    expect((await read(text, { name: 'a.nt', skipBadLines: true })).source.skippedLines).toEqual([9001]);
    expect(await refusal(text, { name: 'a.nt' })).toMatchObject({ line: 9001, column: 1 });
  });
});

describe('an error', () => {
  it.each([
    ['<x:s> foo:p 1 .', 1, 7, 'The prefix “foo:” is not declared.'],
    ['<x:s> <x:p>\n  <x:a b> .', 2, 7, 'An IRI cannot contain a space. Write it as %20.'],
    ['<x:s> <x:p> "1"^^<x:a b> .', 1, 22, 'An IRI cannot contain a space. Write it as %20.'],
    ['<x:s> <x:p> <x:o .\n', 1, 13, 'This IRI has no closing “>”.'],
    ['<x:s> <x:p> 1\n\n<x:t> <x:p> 2 .', 1, 14, 'A “.”, “;” or “,” is missing here.'],
    ['@prefix a: <x:>\na:s a:p 1 .', 1, 16, 'A “.”, “;” or “,” is missing here.'],
    ['<x:s> <x:p> "open .\n<x:t> <x:p> 2 .', 1, 13, 'This string is not closed on its line.'],
    ['<x:s> <x:p> """open .\n\n', 1, 13, 'This string is never closed.'],
    ['<x:s> <x:p> "C:\\data" .', 1, 16, '“\\d” is not a valid escape.'],
    ['<x:s> <x:p> """one\nC:\\data\nthree""" .', 2, 3, '“\\d” is not a valid escape.'],
    ['<x:s> <x:p> “text” .', 1, 13, 'This is a typographic quote.'],
    ['<x:s> <x:p>\u00A01 .', 1, 12, 'There is an invisible character here, U+00A0.'],
    ['<x:s> <x:p> [ <x:q> 1\n', 1, 22, 'The text ends in the middle of a statement.'],
    ['<x:s> <x:p> 1 .\n<<<<<<< HEAD\n', 2, 1, 'This is a marker from a merge conflict.'],
    ['<x:s> <x:p> Melville .', 1, 13, '“Melville” is not an IRI, a prefixed name or a literal.'],
  ])('in %j is placed at %i:%i', async (text, line, column, message) => {
    expect(await refusal(text, { name: 'a.ttl' })).toMatchObject({ line, column, message });
  });

  it('in a line format is placed on the line that lacks its dot', async () => {
    expect(await refusal('<x:a> <x:p> "1"\n<x:b> <x:p> "2" .\n', { name: 'a.nt' })).toMatchObject({
      line: 1,
      column: 16,
    });
  });
});

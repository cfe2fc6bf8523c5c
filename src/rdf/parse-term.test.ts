import fc from 'fast-check';
import { Parser } from 'n3';
import { describe, expect, it } from 'vitest';
import { Problem } from '../task/problem.ts';
import { readDraft } from './draft.ts';
import { POSITIONS, TermParser } from './parse-term.ts';
import { termText } from './term-text.ts';
import { factory, termKey } from './terms.ts';

const XSD = 'http://www.w3.org/2001/XMLSchema#';
const newParser = () => new TermParser({ ex: 'http://e/', '': 'http://empty/' }, 'http://base/dir/file');
const read = (text, position = 'object') => termText(newParser().parse(text, position));

describe('a typed term', () => {
  it.each([
    ['ex:a', '<http://e/a>'],
    [' ex:a ', '<http://e/a>'],
    [':a', '<http://empty/a>'],
    ['ex:a\\(b\\)', '<http://e/a(b)>'],
    ['foaf:name', '<http://xmlns.com/foaf/0.1/name>'],
    ['<urn:isbn:1>', '<urn:isbn:1>'],
    ['<../up#é>', '<http://base/up#é>'],
    ['https://example.org/a?b=c', '<https://example.org/a?b=c>'],
    ['_:b', '_:b'],
    ['"text"@en-US', '"text"@en-US'],
    ['"نص"@ar--rtl', '"نص"@ar--rtl'],
    ['"5"^^xsd:int', `"5"^^<${XSD}int>`],
    ['"abc"^^xsd:integer', `"abc"^^<${XSD}integer>`],
    ['01', `"01"^^<${XSD}integer>`],
    ['1.10', `"1.10"^^<${XSD}decimal>`],
    ['1e3', `"1e3"^^<${XSD}double>`],
    ['true', `"true"^^<${XSD}boolean>`],
    ['"a\\n\\u00e9\\""', '"a\\né\\""'],
    ['"""say "hi" now"""', '"say \\"hi\\" now"'],
    ['""', '""'],
    ['<<( ex:s a "a b"@en )>>', '<<( <http://e/s> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> "a b"@en )>>'],
    [
      '<<(_:s ex:p <<(ex:s ex:p "1"^^<x:t>)>>)>>',
      '<<( _:s <http://e/p> <<( <http://e/s> <http://e/p> "1"^^<x:t> )>> )>>',
    ],
  ])('reads %s', (typed, expected) => expect(read(typed)).toBe(expected));

  it.each([
    'Moby-Dick',
    'a',
    '10:30',
    'Note: see ex:a',
    '"Heroes" (album)',
    "'Tis",
    '<b>bold</b>',
    'a < b',
    'C:\\data',
    'constructor:x',
  ])('takes %s as a string in the object column', (typed) =>
    expect(termKey(newParser().parse(typed, 'object'))).toBe(`"${typed}"`),
  );

  it.each([
    ['<http://e/a b>', 'object', 'cannot contain a space'],
    ['http://e/a b', 'subject', 'cannot contain a space'],
    ['<http://e/a>b>', 'object', 'cannot contain “>”'],
    ['<http://e/a\\u0020b>', 'object', 'cannot contain a space'],
    ['<http://e/a', 'object', 'closing >'],
    ['"a"@en US', 'object', '“en US” is not a language tag'],
    ['"a"@', 'object', 'language tag after @ is missing'],
    ['"open', 'object', 'closing quotation mark'],
    ['"\\q"', 'object', 'not an escape'],
    ['"\\ud800"', 'object', 'surrogate'],
    ['"a"^^nope:t', 'object', 'prefix nope: is not declared'],
    ['"a"^^rdf:langString', 'object', 'comes with a language tag'],
    ['nope:x', 'predicate', 'prefix nope: is not declared'],
    ['plain words', 'subject', 'is not an IRI'],
    ['"a"', 'subject', 'not a literal'],
    ['_:b', 'predicate', 'not a blank node'],
    ['_:a b', 'subject', 'blank node label'],
    ['<<( ex:s ex:p ex:o )>>', 'subject', 'not a triple term'],
    ['<<( ex:s ex:p )>>', 'object', 'is written <<('],
    [' ', 'predicate', 'predicate is empty'],
  ])('refuses %s as the %s', (typed, position, reason) => expect(() => read(typed, position)).toThrow(reason));

  it('notes a well-known prefix that is not declared yet', () => {
    const parser = newParser();
    parser.parse('<<( ex:s skos:broader "1"^^xsd:int )>>', 'object');
    expect(Object.keys(parser.newPrefixes)).toEqual(['skos', 'xsd']);
  });

  it('is either refused with a reason or written so that a Turtle parser reads it back', () => {
    const pieces = fc.constantFrom(
      ...'< > << <<( )>> " """ \' @ ^^ en -- ltr ex: _: a 1 . \\ http://e/ é # % {'.split(' '),
      ' ',
      '\n',
    );
    const typed = fc.array(pieces, { maxLength: 8 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(typed, fc.constantFrom(...POSITIONS.slice(0, 3)), (text, position) => {
        let term = null;
        try {
          term = newParser().parse(text, position);
        } catch (error) {
          return void expect(error).toBeInstanceOf(Problem);
        }
        const turtle = `@prefix ex: <http://e/> . <x:s> <x:p> ${termText(term, { ex: 'http://e/' })} .`;
        const [quad] = new Parser({ factory, blankNodePrefix: '' }).parse(turtle);
        expect(termKey(quad.object)).toBe(termKey(term));
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('an edited literal', () => {
  const edit = (original, text, language = '', datatype = '') =>
    termText(readDraft({ text, literal: { original, language, datatype } }, 'object', newParser()));

  it('keeps its language', () => expect(edit('Moby-Dick', 'The Whale', 'en')).toBe('"The Whale"@en'));
  it('stays text when it becomes digits', () => expect(edit('Title', '1984', 'en')).toBe('"1984"@en'));
  it('keeps its datatype', () => expect(edit('5', '6', '', 'xsd:int')).toBe(`"6"^^<${XSD}int>`));
  it('stays a string when it held an address', () => expect(edit('http://a/', 'http://b/')).toBe('"http://b/"'));
  it('gives way to term syntax', () => expect(edit('Shelley', 'ex:shelley', 'en')).toBe('<http://e/shelley>'));
  it('takes a quoted language', () => expect(edit('Whale', '"Wal"@de', 'en')).toBe('"Wal"@de'));
  it('keeps its CRLF line ends', () => expect(edit('a\r\nb', 'a\nc')).toBe('"a\\r\\nc"'));
  it('refuses a bad language', () => expect(() => edit('a', 'a', 'en US')).toThrow('not a language tag'));
});

import { describe, expect, it } from 'vitest';
import { add, change, saved, savedAs } from '../testing/edit.ts';

const withObject = async (token, before, after) =>
  (await saved(`:s :p ${token} .`, change(`:s :p ${before}`, `:s :p ${after}`))).slice(6, -2);

describe('a changed literal', () => {
  it.each([
    ['keeps single quotes', "'a'", '"a"', `"it's \\"b\\""`, `'it\\'s "b"'`],
    ['keeps triple quotes and its line breaks', '"""a\nb"""@en', '"a\\nb"@en', '"a\\nb\\nc"@en', '"""a\nb\nc"""@en'],
    ['escapes only the quotes that would end a long string', '"""a"""', '"a"', `'a"b"""c"'`, '"""a"b\\"""c\\""""'],
    ['stays on one line when it gains a line break', '"a"', '"a"', '"a\\nb"', '"a\\nb"'],
    [
      'keeps the escapes in the part that is the same',
      '"caf\\u00e9\\t1"',
      '"café\\t1"',
      '"café\\t2"',
      '"caf\\u00e9\\t2"',
    ],
    ['keeps an emoji and the case of its tag', '"a"@en-US', '"a"@en-US', '"😀"@en-US', '"😀"@en-US'],
    ['keeps its text when only the tag changes', "'''\\u0041'''@en", '"A"@en', '"A"@ar--rtl', "'''\\u0041'''@ar--rtl"],
    ['stays a bare number, as typed', '1', '1', '01', '01'],
    ['stays a bare decimal, as typed', '1.0', '1.0', '1.10', '1.10'],
    [
      'stays quoted if it was',
      '"1"^^<http://www.w3.org/2001/XMLSchema#integer>',
      '1',
      '2',
      '"2"^^<http://www.w3.org/2001/XMLSchema#integer>',
    ],
    [
      'is quoted when it is ill-typed',
      '1',
      '1',
      '"abc"^^xsd:integer',
      '"abc"^^<http://www.w3.org/2001/XMLSchema#integer>',
    ],
    ['keeps every digit', '1', '1', '9007199254740993', '9007199254740993'],
    [
      'keeps a spelt-out xsd:string',
      '"a"^^<http://www.w3.org/2001/XMLSchema#string>',
      '"a"',
      '"b"',
      '"b"^^<http://www.w3.org/2001/XMLSchema#string>',
    ],
  ])('%s', async (_, token, before, after, expected) => {
    expect(await withObject(token, before, after)).toBe(expected);
  });
});

describe('a changed IRI', () => {
  it.each([
    ['stays prefixed', ':a', ':a', ':b', ':b'],
    ['stays in full if it was, although a prefix fits', '<http://e/a>', ':a', ':b', '<http://e/b>'],
    ['takes a prefix if the old one had none to take', '<http://x/a>', '<http://x/a>', ':b', ':b'],
    ['is written in full when no name can hold it', ':a', ':a', '<http://e/a/b>', '<http://e/a/b>'],
    ['keeps backslash escapes if it had them', ':a\\/b', '<http://e/a/b>', '<http://e/a/c>', ':a\\/c'],
    ['stays a fragment', '<#a>', '<#a>', '<#b>', '<#b>'],
    ['stays rooted', '</a>', '</a>', '</b/c>', '</b/c>'],
  ])('%s', async (_, token, before, after, expected) => {
    expect(await withObject(token, before, after)).toBe(expected);
  });

  it('stays relative to the base in force where it stands', async () => {
    const text = '@base <http://e/x/y/> . <s> <p> <../a> .\n@base <http://other/> .\n';
    const edit = change(
      '<http://e/x/y/s> <http://e/x/y/p> <http://e/x/a>',
      '<http://e/x/y/s> <http://e/x/y/p> <http://e/x/b>',
    );
    expect(await savedAs('a.ttl', text, edit)).toBe(text.replace('../a', '../b'));
  });

  it('is not taken for a prefixed name when its scheme is a prefix', async () => {
    const text = '@prefix geo: <http://g/> .\ngeo:s geo:p geo:o .\n';
    expect(await savedAs('a.ttl', text, change('geo:s geo:p geo:o', 'geo:s geo:p <geo:1>'))).toBe(
      text.replace('geo:o', '<geo:1>'),
    );
  });

  it('keeps its prefix when another names the same namespace', async () => {
    const text = '@prefix a: <http://e/> . @prefix b: <http://e/> .\na:s a:p b:o .\n';
    expect(await savedAs('a.ttl', text, change(':s :p :o', ':s :p :z'))).toBe(text.replace('b:o', 'b:z'));
  });

  it('gets the spaces that it needs in a file without any', async () => {
    expect(await saved(':s :p"a".:t :p 1.', change(':s :p "a"', ':s :p :o'))).toBe(':s :p :o. :t :p 1.');
  });
});

describe('a new term', () => {
  it("takes the file's quotes, its way with numbers and its rdf:type", async () => {
    const head =
      '@prefix : <http://e/> .\n@prefix r: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n@prefix x: <http://www.w3.org/2001/XMLSchema#> .\n';
    const text = `${head}:s r:type :T ; :p 'a' ; :n '1'^^x:integer .\n`;
    expect(await savedAs('a.ttl', text, add(':t a :T ; :p "b" ; :n 2'))).toBe(
      `${text}\n:t r:type :T ; :p 'b' ; :n '2'^^x:integer .\n`,
    );
  });

  it('is a long string when it has several lines', async () => {
    expect(await saved(':s :p 1 .', add(':s :q "a\\nb"'))).toBe(':s :p 1 ;\n    :q """a\nb""" .');
  });

  it('is relative in a file that has no base of its own', async () => {
    expect(await savedAs('a.ttl', '<#a> <p> 1 .\n', add('<#b> <p> <>'))).toBe('<#a> <p> 1 .\n\n<#b> <p> <> .\n');
  });

  it('is escaped in a file that escapes all beyond ASCII', async () => {
    const text = '<x:s> <x:p> "\\u00E9" .\n';
    expect(await savedAs('a.nt', text, add('<x:s> <x:p> "😀"'))).toBe(`${text}<x:s> <x:p> "\\U0001F600" .\n`);
  });
});

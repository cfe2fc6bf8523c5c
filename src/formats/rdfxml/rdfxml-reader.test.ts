import { describe, expect, it } from 'vitest';
import { read, refusal } from '../testing/read-text.ts';

const NAMESPACES = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e/"';
const document = (body) => `<rdf:RDF ${NAMESPACES}>\n${body}\n</rdf:RDF>`;
const about = (properties) => document(`<rdf:Description rdf:about="x:s">${properties}</rdf:Description>`);
const objects = async (xml) => (await read(xml)).quads.map(({ object }) => object.value);
const withEntities = (entities, properties) => `<!DOCTYPE rdf:RDF [${entities}]>${about(properties)}`;

describe('reading RDF/XML', () => {
  it('joins text around CDATA and comments', async () => {
    const xml = about('<e:p>one <![CDATA[two]]> three</e:p><e:p>one<!-- c -->two</e:p>');
    expect(await objects(xml)).toEqual(['one two three', 'onetwo']);
  });

  it('keeps an XML literal well-formed, with the namespaces that it uses', async () => {
    const xml = about('<e:p rdf:parseType="Literal">a &amp; <e:b c="&quot;">&lt;</e:b></e:p>');
    expect(await objects(xml)).toEqual(['a &amp; <e:b xmlns:e="http://e/" c="&quot;">&lt;</e:b>']);
  });

  it('resolves empty and root-relative references against the base', async () => {
    const { lines } = await read(
      document('<rdf:Description rdf:about=""><e:p rdf:resource="/c"/><e:p rdf:resource=""/></rdf:Description>'),
    );
    expect(lines).toEqual([
      '<http://base/dir/file> <http://e/p> <http://base/c>',
      '<http://base/dir/file> <http://e/p> <http://base/dir/file>',
    ]);
  });

  it('reads a lone resource with no rdf:RDF around it', async () => {
    const { lines } = await read(`<e:Book ${NAMESPACES} rdf:about="x:s" e:title="T" xml:lang="en-GB"/>`);
    expect(lines).toEqual(['<x:s> <rdf:type> <http://e/Book>', '<x:s> <http://e/title> "T"@en-GB']);
  });

  it('keeps prefixes, base and labels', async () => {
    const xml = `\n<?xml version="1.0"?><rdf:RDF ${NAMESPACES} xml:base="http://b/"><e:A rdf:nodeID="b1"><e:p><e:B/></e:p></e:A></rdf:RDF>`;
    const { source, lines } = await read(xml);
    expect(source).toMatchObject({ declaredBase: 'http://b/', prefixes: { e: 'http://e/' } });
    expect(lines[1]).toBe('_:b1 <http://e/p> _:n1');
  });

  it('expands entities inside entities', async () => {
    const entities = `<!ENTITY b '&a;v#'> <!-- <!ENTITY a "wrong"> --> <!ENTITY a "http://e/">`;
    expect(await objects(withEntities(entities, '<e:p rdf:resource="&b;x"/>'))).toEqual(['http://e/v#x']);
  });
});

describe('RDF/XML is refused', () => {
  const multiplying = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');

  it.each([
    [
      'an entity that multiplies',
      withEntities(`<!ENTITY e0 "lol">${multiplying}`, '<e:p>&e9;</e:p>'),
      '1,000,000 characters',
    ],
    [
      'a large entity used over and over',
      withEntities(`<!ENTITY a "${'a'.repeat(9000)}">`, `<e:p>${'&a;'.repeat(9000)}</e:p>`),
      '20 times',
    ],
    [
      'an entity that holds itself',
      withEntities('<!ENTITY a "&b;"><!ENTITY b "&a;">', '<e:p>&a;</e:p>'),
      'refers to itself',
    ],
    ['an entity in another file', withEntities('<!ENTITY a SYSTEM "other.txt">', '<e:p>&a;</e:p>'), 'never loaded'],
    ['a cut in the middle', about('<e:p>one</e:p><e:p>two</e:p>').slice(0, -40), 'ends before'],
    ['markup in a plain value', about('<e:p>one <e:b/></e:p>'), 'either text or one resource'],
    ['text outside a property', about('stray'), '“stray” is not the value'],
    ['OWL/XML', '<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>', 'OWL/XML'],
  ])('for %s', async (_, xml, cause) => {
    expect((await refusal(xml)).message).toContain(cause);
  });

  it('at the line of the fault', async () => {
    expect(await refusal(about('\n\n<e:p rdf:resource="x:a b"/>'), { format: 'rdfxml' })).toMatchObject({
      code: 'space-in-iri',
      line: 4,
      column: 27,
    });
  });

  it.each([
    ['<e:p>', about('\n<e:p>one\n<e:q>two</e:q>\n')],
    ['<e:p>', about('\n<e:p\n rdf:resource="x:o">\n<e:q>two</e:q>\n')],
    ['<e:p>', about('\n<e:p>one</e:pp>')],
    ['<e:A>', document('\n<e:A rdf:about="x:a">\n<e:p>one</e:p>\n<e:B rdf:about="x:b"><e:p>two</e:p></e:B>')],
  ])('at the start of %s, when that is never closed', async (tag, xml) => {
    expect(await refusal(xml)).toMatchObject({ message: `${tag} is not closed.`, line: 3 });
  });

  it('for a fault of the grammar that comes before an unclosed element', async () => {
    expect(await refusal(about('stray\n<e:p>one'))).toMatchObject({ message: expect.stringContaining('“stray”') });
  });

  it('when it is an error page, however it is named', async () => {
    const page =
      '<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><head><title>404 Not Found</title><link rel="stylesheet" href="a.css"/></head><body role="main"/></html>';
    expect((await refusal(page, { name: 'a.rdf' })).message).toContain('web page (“404 Not Found”)');
    expect((await refusal(page, { format: 'rdfxml' })).message).toContain('web page');
  });
});

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { findLosses } from '../../formats/losses.ts';
import { read, refusal } from '../../formats/testing/read-text.ts';
import { writeText } from '../../formats/write.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { factory, mapTerms } from '../../rdf/terms.ts';
import { currentText } from '../save.ts';
import { add, change, savedAs } from '../testing/edit.ts';
import { applyRandomEdits, editSeeds } from '../testing/random-edits.ts';

const NAMESPACES = `xmlns:rdf="${RDF}" xmlns:e="http://e/"`;
const host = (body) => `<rdf:RDF ${NAMESPACES}>\n${body}\n</rdf:RDF>`;
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

/** Puts `after` for `before` in every IRI and literal. */
const respell =
  (before, after) =>
  ({ graph }) => {
    const edited = (term) => {
      const value = term.value.replace(before, after);
      if (term.termType === 'Literal') return factory.literal(value, term.id.split('"@')[1] ?? term.datatype);
      return term.termType === 'NamedNode' ? factory.namedNode(value) : term;
    };
    const removed = [...graph.quads()].filter((quad) => !mapTerms(quad, edited).equals(quad));
    return { removed, added: removed.map((quad) => mapTerms(quad, edited)), rows: removed.map(graph.rowOf, graph) };
  };

it.each([
  ['wikidata-nodeid-digit.rdf', 2, 'Line 1: “7be0c1” is not a valid rdf:nodeID', 'example.org/1', 'example.org/9'],
  ['zotero-attachment.rdf', 4, 'Line 4: <rdf:resource> is not allowed here', 'Full text', 'Scan'],
  ['zotero-attachment.rdf', 4, 'read as a property of that name', 'harbour.pdf', 'port.pdf'],
  ['root-attribute.rdf', 1, 'Line 1: The attribute “generator” has no namespace', 'EDITME', 'edited'],
  ['description-with-resource.rdf', 3, 'Line 1: rdf:resource is not allowed on <rdf:Description>', 'org/2', 'org/9'],
  ['xmp-sidecar.xmp', 3, 'read from inside <x:xmpmeta>', 'Harbour', 'Port'],
  ['oai-pmh-wrapped.xml', 1, 'read from inside <OAI-PMH>', 'Harbour', 'Port'],
])('%s opens with a notice, and a save changes only the edited text', async (name, count, notice, before, after) => {
  const text = fixture(name);
  const { quads, notices } = await read(text, { name });
  expect([quads.length, notices]).toEqual([count, [expect.stringContaining(notice)]]);
  expect(await savedAs(name, text, respell(before, after))).toBe(text.replace(before, after));
});

it('writes the <rdf:resource> of Zotero anew, and counts it as a loss where RDF/XML must be valid', async () => {
  const { quads, lines } = await read(fixture('zotero-attachment.rdf'));
  expect((await read(await writeText(quads, 'rdfxml'))).lines).toEqual(lines);
  expect(await findLosses(quads, 'rdfxml', { barsOddTerms: true })).toMatchObject([{ kind: 'predicate', count: 1 }]);
});

describe('an odd element', () => {
  const about = (property) => `<rdf:Description rdf:about="x:old">${property}</rdf:Description>`;
  it.each([
    [about('<e:p rdf:resource="x:a b/old"/>'), '<x:old> <http://e/p> <x:a b/old>'],
    [about('<e:p xml:lang="en_US">old</e:p>'), '<x:old> <http://e/p> "old"@en_US'],
    [about('<e:p rdf:datatype="x:a b">old</e:p>'), '<x:old> <http://e/p> "old"^^<x:a b>'],
    [about('<e:p datatype="x:t">old</e:p>'), '<x:old> <http://e/p> "old"^^<x:t>'],
    [about('<e:p rdf:about="x:older"/>'), '<x:old> <http://e/p> <x:older>'],
    [about('<e:p lang="en">old</e:p>'), '<x:old> <http://e/p> "old"'],
    [about('<e:p rdf:nodeID="a:b"/>'), '<x:old> <http://e/p> _:b1'],
    [about('<title>old</title>'), '<x:old> <http://base/dir/title> "old"'],
    [about('<f:p xmlns:f="x:a b#">old</f:p>'), '<x:old> <x:a b#p> "old"'],
    ['<e:T rdf:resource="x:old"/>', '<x:old> <rdf:type> <http://e/T>'],
    ['<e:T rdf:about="x:old" rdf:bagID="b" rdf:parseType="Resource"/>', '<x:old> <rdf:type> <http://e/T>'],
    ['<rdf:Description rdf:ID="i" rdf:about="x:s" e:p="old"/>', '<x:s> <http://e/p> "old"'],
    ['<rdf:Description rdf:ID="1" e:p="old"/>', '<http://base/dir/file#1> <http://e/p> "old"'],
    [
      '<rdf:Description rdf:ID="i"/><rdf:Description rdf:ID="i" e:p="old"/>',
      '<http://base/dir/file#i> <http://e/p> "old"',
    ],
    ['<rdf:Description xml:base="http://a b/" rdf:about="s" e:p="old"/>', '<http://a b/s> <http://e/p> "old"'],
  ])('%s is read with its line, kept by a save, and refused when strict', async (element, line) => {
    const text = host(element);
    const { lines, notices } = await read(text);
    expect(lines.map((text) => text.replaceAll('\\u0020', ' '))).toEqual([line]);
    expect(notices).toEqual([expect.stringMatching(/^Line 2: /)]);
    expect(await savedAs('a.rdf', text, respell('old', 'new'))).toBe(text.replaceAll('old', 'new'));
    expect(await refusal(text, { format: 'rdfxml' })).toMatchObject({ line: 2 });
  });

  it.each([about('<e:p><e:q rdf:resource="x:o"/></e:p>'), about('<e:T rdf:about="x:o"/>')])(
    '%s lacks a level, and is refused',
    async (element) => expect((await refusal(host(element))).message).toContain('is not allowed on'),
  );
});

describe('an envelope', () => {
  const record = (name) =>
    `<record>${host(`<e:T rdf:about="${name}"><e:p rdf:nodeID="A0"/></e:T>\n<rdf:Description rdf:nodeID="A0"><e:v>${name}</e:v></rdf:Description>`)}</record>`;
  const list = `<list xmlns="http://l/" xml:base="http://e/" xml:lang="en">text${record('a')}<empty id="1"/>${record('b')}</list>`;

  it('passes on its base and language, and keeps the labels of its records apart', async () => {
    const { lines, source } = await read(list);
    expect(lines.filter((line) => line.startsWith('_:'))).toEqual([
      '_:A0 <http://e/v> "a"@en',
      '_:b1 <http://e/v> "b"@en',
    ]);
    expect(Object.keys(source.prefixes)).toEqual(['rdf', 'e']);
  });

  it('has each edit saved in its own record', async () => {
    const edits = [change('_:b1 :v "b"@en', '_:b1 :v "c"@en'), add(':a :q "d"@en . :b :r _:b1')];
    expect(await savedAs('a.xml', list, ...edits)).toBe(
      list
        .replace('>b<', '>c<')
        .replace('"A0"/></e:T>', '"A0"/><e:q>d</e:q></e:T>')
        .replace('"A0"/></e:T>', '"A0"/><e:r rdf:nodeID="A0"/></e:T>'),
    );
  });

  it('is found however late its RDF comes', async () => {
    const late = `<list xmlns="http://l/">${'<item>a</item>'.repeat(10_000)}${record('x:a')}</list>`;
    expect((await read(late)).quads).toHaveLength(3);
  });

  it('needs no declaration or attribute', async () => {
    expect((await read(`<list><id>1</id>${record('x:a')}</list>`)).quads).toHaveLength(3);
  });

  it('is not a resource that only quotes RDF/XML', async () => {
    const { lines } = await read(`<e:T ${NAMESPACES}><e:p rdf:parseType="Literal"><rdf:RDF/></e:p></e:T>`);
    expect(lines[0]).toBe('_:b1 <rdf:type> <http://e/T>');
  });

  it('without RDF is refused as such', async () => {
    const text = fixture('oai-pmh-wrapped.xml').replace(/<rdf:RDF.*<\/rdf:RDF>/, '<title>Harbour</title>');
    expect((await refusal(text)).message).toBe('This is XML, but <OAI-PMH> is not RDF.');
  });
});

it('random edits of such files are saved by patch, with the envelope as it was', async () => {
  const names = ['wikidata-nodeid-digit', 'zotero-attachment', 'description-with-resource'].map(
    (name) => `${name}.rdf`,
  );
  const texts = fc.constantFrom(...names.map(fixture), fixture('xmp-sidecar.xmp'), fixture('oai-pmh-wrapped.xml'));
  const envelopeOf = (text) => text.replace(/<(\w+:)?RDF\b.*?<\/\1RDF>/gs, '');
  const check = async (text, seeds, withPrefixes) => {
    const document = await openText(text, 'a.xml');
    applyRandomEdits(document, seeds, withPrefixes);
    fc.pre((await findLosses(document.graph.quads(), 'rdfxml')).length === 0);
    expect(envelopeOf(await currentText(document))).toBe(envelopeOf(text));
  };
  await fc.assert(fc.asyncProperty(texts, editSeeds, fc.boolean(), check), {
    seed: 1,
    numRuns: 30,
    endOnFailure: true,
  });
});

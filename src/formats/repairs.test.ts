import { describe, expect, it } from 'vitest';
import { checkText } from './check.ts';
import { repair } from './repairs.ts';

const RDFS = '<http://www.w3.org/2000/01/rdf-schema#>';

describe('the repair of missing prefixes', () => {
  it('adds each well-known one after the others, in their style', () => {
    const text = '# About\r\nPREFIX e: <x:>\r\n\r\ne:s rdfs:label "owl:no", <skos:no> ; mine:p 1 . # foaf:no\r\n';
    expect(repair(text, 'turtle', 'undeclared-prefix')).toEqual({
      label: 'Repair: add the prefix rdfs:',
      text: text.replace('\r\n\r\n', `\r\nPREFIX rdfs: ${RDFS}\r\n\r\n`),
    });
  });

  it('goes after the opening comments of a file with no prefixes', () => {
    expect(repair('# About\n<x:s> rdfs:label 1 .', 'turtle', 'undeclared-prefix').text).toBe(
      `# About\n@prefix rdfs: ${RDFS} .\n<x:s> rdfs:label 1 .`,
    );
  });

  it('goes on the first element of RDF/XML', async () => {
    const text =
      '<?xml version="1.0"?>\n<rdf:RDF><owl:Class rdf:about="x:a"><rdfs:label>a</rdfs:label></owl:Class></rdf:RDF>';
    const mended = repair(text, 'rdfxml', 'undeclared-prefix').text;
    expect(await checkText(mended, { base: 'x:' })).toMatchObject({ faults: [], statements: 2 });
  });

  it('is not offered for a prefix that nobody knows', async () => {
    expect(await checkText('<x:s> mine:p 1 .', { base: 'x:' })).toMatchObject({ faults: [{ line: 1 }], repairs: [] });
  });
});

describe('the repair of spaces', () => {
  it.each([
    [
      'turtle',
      '<x:a b> <x:p> "<not here>", << <x:c d > <x:p> 1 >> . # <nor here>',
      '<x:a%20b> <x:p> "<not here>", << <x:c%20d> <x:p> 1 >> . # <nor here>',
    ],
    [
      'rdfxml',
      `<e:A rdf:about="x:a b" e:p="c d"><e:q rdf:resource='x:e f'/>`,
      `<e:A rdf:about="x:a%20b" e:p="c d"><e:q rdf:resource='x:e%20f'/>`,
    ],
    [
      'jsonld',
      '{"@id": "x:a b", "x:p": ["c d", {"@id": "x:e f"}]}',
      '{"@id": "x:a%20b", "x:p": ["c d", {"@id": "x:e%20f"}]}',
    ],
  ])('mends every IRI of %s and nothing else', (format, text, mended) => {
    expect(repair(text, format, 'space-in-iri')).toEqual({ text: mended, label: 'Repair 2 IRIs: write spaces as %20' });
  });
});

it('a check explains every bad line of a line format', async () => {
  const check = await checkText('<x:a> <x:p> "1"\n<x:a> <x:p> "2" .\n<x:a b> <x:p> "3" .\n', {
    name: 'a.nt',
    base: 'x:',
  });
  expect(check).toMatchObject({
    statements: 1,
    badLines: 2,
    faults: [
      { line: 1, column: 16 },
      { line: 3, column: 5 },
    ],
    repairs: [{ kind: 'space-in-iri' }],
  });
});

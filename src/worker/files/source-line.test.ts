import { expect, test } from 'vitest';
import { openWorkspace, pageOf } from '../testing/open-workspace.ts';

const TEXTS = {
  'a.ttl': [
    `@prefix : <http://example.org/> .
:a :name "sea"@en ,
    "sea"@sv .
:b :name "x" ;
  :part [
    :size 1 ] ;
  :near :a .
:c :part [ :size 1 ] .`,
    [2, 3, 4, 5, 6, 7, 8, 8],
  ],
  'a.nt': ['# two\n<urn:a> <urn:p> "1" .\n\n<urn:a> <urn:p> "2" .', [2, 4]],
  'a.rdf': [
    `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://example.org/">
  <Book rdf:about="http://example.org/a">
    <note>Two
lines</note>
    <near rdf:resource="http://example.org/b"/>
  </Book>
</rdf:RDF>`,
    [2, 3, 5],
  ],
  'a.jsonld': [
    `{ "@context": { "@vocab": "http://example.org/" }, "@graph": [
  { "@id": "http://example.org/a",
    "near": { "@id": "http://example.org/b" },
    "name": "sea" },
  { "@id": "http://example.org/b",
    "name": "sea" }
] }`,
    [3, 4, 6],
  ],
};

test.each(Object.entries(TEXTS))('finds the line of each row of %s', async (name, [text, lines]) => {
  const workspace = await openWorkspace(text, name);
  const rows = Array.from(workspace.document.graph.rows.inOrder());
  const { signal } = new AbortController();
  expect(await Promise.all(rows.map((row) => pageOf(workspace).source.lineOfRow(text, row, signal)))).toEqual(lines);
});

test('a draft with a fault before the row has no line for it', async () => {
  const workspace = await openWorkspace('<urn:a> <urn:p> "1" .');
  const { signal } = new AbortController();
  expect(await pageOf(workspace).source.lineOfRow('oops <urn:a> <urn:p> "1" .', 0, signal)).toBeUndefined();
});

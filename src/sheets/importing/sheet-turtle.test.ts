import { expect, test } from 'vitest';
import { loadDocument } from '../../document/load.ts';
import { factory, quadKey, quadOf } from '../../rdf/terms.ts';
import { sheetTurtle } from './sheet-turtle.ts';

const { literal, namedNode, blankNode } = factory;
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const ex = (name) => namedNode(`http://ex/${name}`);
const OBJECTS = [
  ...['plain', '', 'a "b" \\ c"', 'two\nlines\r\n"', 'tab\t\x01\x7f\u2028', '鯨 🐋', '_:b1'].map((text) =>
    literal(text),
  ),
  ...[literal('x', 'de'), literal('x\ny', 'en-GB'), ...['..', 'a.', 'a%20b', ''].map(ex), namedNode('urn:x:1')],
  ...[
    ['007', 'integer'],
    ['1.', 'decimal'],
    ['1', 'boolean'],
    ['1e3', 'double'],
    ['a\nb', 'token'],
  ].map(([text, type]) => literal(text, namedNode(XSD + type))),
];

async function bothWays(objects) {
  const quads = [...objects, ...objects].map((object, at) => quadOf(ex(at % 2), ex(`p${at % 3}`), object));
  const { bytes, known } = await sheetTurtle([...quads, quads[0]], { ex: 'http://ex/', xsd: XSD });
  const load = async (options) => {
    const { document } = await loadDocument({ bytes, name: 'a.ttl', base: 'file:///a.ttl' }, options);
    return { rows: Array.from(document.graph.quads(), quadKey), source: document.source };
  };
  return { known, quads, direct: await load({ known }), read: await load({}) };
}

test('a new document has the rows and the source that reading its file gives', async () => {
  const { known, quads, direct, read } = await bothWays(OBJECTS);
  expect(known).toBeDefined();
  expect(direct.rows).toEqual(read.rows);
  expect({ ...direct.source, blankPrefix: '' }).toEqual({ ...read.source, blankPrefix: '' });
  expect(new Set(read.rows)).toEqual(new Set(quads.map(quadKey)));
});

test.each([
  ['a blank node', blankNode('b')],
  ['half a surrogate pair', literal('\ud800')],
])('a sheet with %s is read from its file', async (_, object) => {
  expect((await bothWays([object])).known).toBeUndefined();
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RDF } from '../../rdf/namespaces.ts';
import { quadKey } from '../../rdf/terms.ts';
import { BlankNodeLabels } from '../blank-nodes.ts';
import { OddTerms } from '../odd-terms.ts';
import { rdfXmlParser } from './rdfxml-reader.ts';
import { XmlParser } from './xml-parser.ts';

const plain = fc.constantFrom('<e:p>a</e:p>', '<e:p>é "b"</e:p>', '<e:p/>', '<e:p xml:lang="en">a</e:p>');
const other = fc.constantFrom(
  '<e:p rdf:resource="x:a b"/>',
  '<e:p xml:lang="a_b">a</e:p>',
  '<rdf:li>a</rdf:li>',
  '<e:p>a&amp;b\r\nc</e:p>',
  '<e:p e:q="a/>"/>',
  '<e:p xmlns:e="http://f/">a</e:p>',
  '<e:p rdf:parseType="Resource" xmlns:e="http://f/"><e:p>a</e:p></e:p>',
  '<e:p rdf:parseType="Literal"> <e:p>a</e:p>\n<e:p/></e:p>',
  '<!-- > <e:p>a</e:p> -->',
  '<e:p><![CDATA[><e:p>a</e:p>]]></e:p>',
);
const broken = fc.constantFrom('<e:p>a</e:>', '<e:p>]]></e:p>', '<e:p>\u0001</e:p>', '<e:p>', 'stray');
const piece = fc.oneof({ arbitrary: plain, weight: 20 }, { arbitrary: other, weight: 10 }, broken);
const pieces = fc.array(fc.tuple(fc.constantFrom('', ' ', '\n  ', '\r\n\t', '\n\n'), piece), { maxLength: 12 });
const SILENT_TRACE = new Proxy({}, { get: () => () => undefined });

function outcome(chunks, trace) {
  const [quads, odd, ignore] = [[], new OddTerms(false), () => undefined];
  const settings = { base: 'x:', layout: 'rdf', blanks: new BlankNodeLabels('b'), declarePrefix: ignore };
  const parser = rdfXmlParser({ ...settings, ...odd.reading, emit: (quad) => quads.push(quadKey(quad)) }, trace);
  try {
    for (const chunk of chunks) parser.write(chunk);
    parser.close();
    return [quads, odd.first];
  } catch ({ message, details }) {
    return [message, details];
  }
}

it('hands over a leaf whose start tag it has read before', () => {
  const taken = [];
  const xml = new XmlParser({ isReady: () => true, take: ({ name }, text) => taken.push([name, text, xml.line]) });
  xml.on('opentag', (tag) => xml.noteTag(tag));
  xml.write('<a>\n<b>1</b>\n<b>2</b>\n<c>3</c></a>').close();
  expect(taken).toEqual([['b', '2', 3]]);
});

it('gives the quads, notices and faults that the XML parser alone gives, wherever the text is cut', () => {
  fc.assert(
    fc.property(pieces, fc.nat(500), (body, cut) => {
      const text = `<rdf:RDF xmlns:rdf="${RDF}" xmlns:e="http://e/"><e:T>${body.flat().join('')}</e:T></rdf:RDF>`;
      expect(outcome([text.slice(0, cut), text.slice(cut)])).toEqual(outcome([text], SILENT_TRACE));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

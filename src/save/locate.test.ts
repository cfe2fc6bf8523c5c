import { expect, it } from 'vitest';
import { openText } from '../document/testing/open-text.ts';
import { RDF } from '../rdf/namespaces.ts';
import { factory, quadOf } from '../rdf/terms.ts';
import { linesOfQuads } from './locate.ts';

const STRAY = quadOf(...['s', 'p', 'elsewhere'].map((name) => factory.namedNode(`http://e/${name}`)));

it.each([
  [
    'a.ttl',
    '@prefix : <http://e/> .\r\n:s :p 1 ,\r\n  2 ;\r\n :q [\r\n  :p 1 ] ;\r\n :r (\r\n 1\r\n 1 ) .',
    { 1: [2, 5, 7, 8], 2: [3] },
  ],
  ['a.trig', '<x:s> <x:p> 1 .\n<x:g> {\n<x:s> <x:p> 1 }', { 1: [1, 3] }],
  ['a.nq', '# c\n<x:s> <x:p> "1" .\n\n_:a <x:p> "2" <x:g> .\n<x:s> <x:p> "1" .', { 1: [2], 2: [4] }],
  [
    'a.rdf',
    `<RDF xmlns="${RDF}" xmlns:r="${RDF}" xmlns:e="http://e/">\n<e:T r:about="http://e/s"\n e:a="1">\n<e:p>2</e:p>\n<e:q><e:T>\n<e:p>2</e:p></e:T></e:q></e:T></RDF>`,
    { 1: [3], 2: [4, 6], 'http://e/T': [2, 5] },
  ],
  ['a.jsonld', '{"@id": "http://e/s",\n"http://e/p": "1",\n"http://e/q": "2"}', { 1: [2], 2: [3] }],
  [
    'b.jsonld',
    '{"@context": {"p": "x:p"},\n"p": [1,\n{"@type": "x:T",\n"p": {"@list": [\n1]}}]}',
    { 1: [2, 5], 'x:T': [3] },
  ],
  [
    'a.rj',
    '{"x:s": {"x:p": [\n{"type": "literal", "value": "1"},\n{"type": "uri", "value": "x:o"}]}}',
    { 1: [2], 'x:o': [3] },
  ],
])('finds the line of each triple of %s', async (name, text, linesByObject) => {
  const { graph, source } = await openText(text, name);
  const quads = [...graph.quads()];
  const lines = await linesOfQuads(source, [...quads, STRAY]);
  expect(lines.pop()).toBeUndefined();
  expect(lines).not.toContain(undefined);
  for (const [object, expected] of Object.entries(linesByObject)) {
    expect(lines.filter((_, index) => quads[index].object.value === object).sort()).toEqual(expected);
  }
});

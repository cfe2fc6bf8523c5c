import { SaxesParser } from '@rubensworks/saxes';
import { expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { indexOf } from '../testing/sample.ts';
import { atomResults } from './atom.ts';
import { jsonResults } from './json.ts';
import { rdfResults } from './rdf.ts';
import { resultPage } from './result-page.ts';

const { index } = await indexOf(
  `ex:a rdfs:label "Sea" . ex:b rdfs:label "Sea & <sky>\\u0001" . <javascript:alert(1)> rdfs:label "Sea of the east" .
  [] rdfs:label "Sea of the far west" . ex:e rdfs:label "Sea of the very far north" .`,
  { originOf: () => ({ formats: ['Turtle'], date: Date.UTC(2014, 4, 1) }) },
);
const pageOf = async (request) => resultPage(request, await index.search(request), new Date(0));
const BASE = 'urn:quadrille:search:q=%22sea%22';

test('JSON has the totals, the links between pages, the query and the entries', async () => {
  expect(JSON.parse(jsonResults(await pageOf({ q: '"sea"', page: 2, pageSize: 1 })))).toEqual({
    totalResults: 5,
    title: 'Quadrille search: "sea"',
    author: 'Quadrille',
    updated: '1970-01-01T00:00:00.000Z',
    itemsPerPage: 1,
    startIndex: 2,
    base: BASE,
    link: `${BASE}&page=2`,
    self: `${BASE}&page=2`,
    first: `${BASE}&page=1`,
    previous: `${BASE}&page=1`,
    next: `${BASE}&page=3`,
    last: `${BASE}&page=5`,
    query: { role: 'request', startPage: 2, searchTerms: '"sea"', q: '"sea"', page: 2 },
    entries: [
      {
        link: 'http://example.org/b',
        title: ['Sea & <sky>\u0001'],
        rank: 2,
        score: expect.any(Number),
        collection: 'document',
        updated: '2014-05-01T00:00:00.000Z',
        formats: ['Turtle'],
        explicit_content_size: 1,
        explicit_content_length: 90,
        content: '1 triple in 90 bytes',
      },
    ],
  });
});

test('Atom is well formed whatever the labels hold, and links only to web addresses', async () => {
  const [titles, links] = [[], []];
  const parser = new SaxesParser({ xmlns: true });
  let text = '';
  parser.on('text', (value) => {
    text = value;
  });
  parser.on('closetag', ({ name, attributes }) => {
    if (name === 'title') titles.push(text);
    if (name === 'link' && !attributes.rel) links.push(attributes.href.value);
  });
  parser.write(atomResults(await pageOf({ q: '"sea"' }))).close();
  expect(titles.slice(0, 3)).toEqual(['Quadrille search: "sea"', 'Sea', 'Sea & <sky>\uFFFD']);
  expect(links).toEqual(['a', 'b', 'e'].map((name) => `http://example.org/${name}`));
});

test('RDF reads back as a query, a page and a result for each hit', async () => {
  const { graph } = await openText(await rdfResults(await pageOf({ q: '"sea"' })), 'results.rdf');
  const objects = (name) =>
    [...graph.quads()].filter(({ predicate }) => predicate.value.endsWith(name)).map(({ object }) => object.value);
  expect(objects('#type').map((type) => type.split('#')[1])).toEqual(['Query', 'Page', ...Array(5).fill('Result')]);
  expect(objects('#totalResults')).toEqual(['5']);
  expect(objects('#link').slice(0, 2)).toEqual(['http://example.org/a', 'http://example.org/b']);
});

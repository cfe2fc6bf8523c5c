import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { linesOf, parse, withPrefixes } from '../../fetch/testing/triples.ts';
import { serving } from '../../net/testing/serving.ts';
import { openWorkspace, pageOf } from '../testing/open-workspace.ts';
import { stageOffer } from './staging.ts';

const LIBRARY = `@prefix : <http://lib.example/> .
  :spb a schema:City; schema:name "Saint Petersburg"; schema:addressCountry "RU"; schema:latitude 59.9 .
  :fl a schema:City; schema:name "St. Petersburg"; schema:addressCountry "US"; schema:latitude 27.8 .`;

vi.mock('../../net/site-file.ts', async (original) => ({
  ...(await original()),
  async readSiteFile(path) {
    const about = { id: 'a', name: '', file: 'a.ttl', resources: 2, triples: 8, credit: '', notice: '' };
    const files = {
      'presets/index.json': JSON.stringify({ version: 1, presets: ['location.json'] }),
      'data/library.json': JSON.stringify({ version: 1, collections: [{ ...about, homepage: 'http://lib.example/' }] }),
      'data/a.ttl': withPrefixes(LIBRARY),
    };
    return new Blob([files[path] ?? readFileSync(path)]);
  },
}));
vi.mock('../../net/sleep.ts', () => ({ sleep: async () => {} }));

const { signal } = new AbortController();
const SCHEMA = 'http://schema.org/';
const quiet = () => {};

async function open(text) {
  const workspace = await openWorkspace(withPrefixes(text));
  return { workspace, page: pageOf(workspace), lines: () => linesOf(workspace.document.graph.quads()) };
}

async function previewOf(text, request = {}) {
  const { workspace, page, lines } = await open(text);
  const quads = parse('wd:Q1 foaf:name "Herman Melville"; owl:sameAs <http://viaf/1>; schema:identifier "n79006936".');
  const offer = { title: 'Herman Melville', subject: quads[0].subject.value, extents: new Map([['mapped', quads]]) };
  const preview = await page.merge.preview(
    { id: stageOffer(workspace, offer), provenance: 'none', ...request },
    signal,
  );
  return { preview, lines, merge: () => page.merge.merge(preview, new Uint8Array(9).fill(1), true) };
}

it('names the resources that may be the fetched one, and takes only a stated link as settled', async () => {
  const text = `:a rdfs:label "Melville, Herman, 1819-1891". :b skos:exactMatch <http://viaf/1>.
    :c dcterms:identifier "n79006936". :d rdfs:label "Herman Melville’s house".`;
  const { preview } = await previewOf(text);
  expect(preview.twins.map(({ resource, by }) => `${resource.short} ${by}`)).toEqual([
    ':b identifier',
    ':c identifier',
    ':a name',
  ]);
  expect(preview.request.target).toBe(preview.subject);
  expect((await previewOf(`${text} :e owl:sameAs wd:Q1.`)).preview.request.target).toBe('http://example.org/e');
});

it('links the resource that takes the facts from the selected one, beside its other values', async () => {
  const request = { selected: 'http://example.org/book', target: 'http://example.org/hm', linkBy: 'dcterms:creator' };
  const { merge, lines } = await previewOf(':book dcterms:creator :ann. :hm foaf:name "Herman Melville".', request);
  await merge();
  expect(lines().slice(0, 2)).toEqual([':book dcterms:creator :ann', ':book dcterms:creator :hm']);
  expect(lines()).toContain(':hm owl:sameAs wd:Q1');
  const { preview } = await previewOf(':book a :Book.', { ...request, linkBy: 'nowhere:creator' });
  expect(preview.linkFault).toContain('nowhere');
});

it('reads a whole predicate, with a place’s rows apart by country and a painting of that name in doubt', async () => {
  const { page } = await open(`:1 schema:location "St. Petersburg"; :country "Russia"; schema:dateCreated 1900.
    :2 schema:location "St. Petersburg"; :country "USA". :3 a schema:Painting; schema:name "Saint Petersburg".`);
  const { values } = await page.linking.textValues({ rows: [0] }, [`${SCHEMA}location`], 0, signal);
  expect(values.map(({ clues }) => [clues.country, clues.made])).toEqual([
    ['RU', [1900]],
    ['US', []],
  ]);
  expect(values[0].own).toMatchObject([{ label: 'Saint Petersburg', doubt: 'may be another kind of thing' }]);
  const hits = await page.linking.lookUp('site:location.json', 'St. Petersburg', signal);
  expect(hits.map(({ traits }) => traits.country).sort()).toEqual(['RU', 'US']);
});

it('keeps the names, and makes one local resource for a name without taking the next record’s number', async () => {
  const { workspace, page, lines } = await open(`:1 a :Work; schema:name "Mill"; :by "Ann Lee", "Monet", "C. Monet".
    :2 a :Work; :for "ann lee".`);
  const type = `${SCHEMA}Person`;
  const monet = 'http://www.wikidata.org/entity/Q296';
  const links = [
    { rows: [2], type },
    { rows: [3], iri: monet },
    { rows: [4], iri: monet },
    { rows: [6], type },
  ];
  expect(await page.linking.linkTexts(links, true, workspace.revision)).toMatchObject({ rows: 4, made: 1 });
  expect(lines().filter((line) => /ann-lee|Q296/.test(line))).toEqual([
    ':1 :by :ann-lee',
    ':1 :by wd:Q296',
    ':2 :for :ann-lee',
    ':ann-lee rdf:type schema:Person',
    ':ann-lee schema:name "Ann Lee"',
    ':ann-lee skos:altLabel "ann lee"',
    'wd:Q296 rdfs:label "Monet"',
    'wd:Q296 skos:altLabel "C. Monet"',
  ]);
});

async function authority(count, reply) {
  const server = await serving((request, response) => {
    const [status, text] = reply(Number(request.url.toString().split('/').at(-1)));
    response.writeHead(status, { 'Content-Type': 'text/turtle' }).end(withPrefixes(text ?? ''));
  });
  const links = Array.from({ length: count }, (_, at) => `<${server.url}/${at}>`);
  const opened = await open(`:work schema:creator ${links.slice(1).join()}, :own. :own owl:sameAs ${links[0]}.`);
  const { linking, preview } = opened.page;
  const [group] = await linking.linkedGroups({}, signal, quiet);
  const gather = (id, stop = signal, onProgress = quiet) => linking.gather(id, [group], stop, onProgress);
  const plan = (properties, onDiffering = 'replace') => linking.planFacts(properties, onDiffering, signal);
  return { ...opened, server, gather, plan, gathered: linking.gathered, apply: preview.apply };
}

it('keeps what came before a failure or Cancel, leaves a failing service in peace, and then asks for the rest', async () => {
  let isDown = true;
  const { server, gather, gathered } = await authority(9, (n) =>
    isDown && n > 2 ? [500] : [200, '<> schema:name "N".'],
  );
  await gather('a');
  expect(await gathered()).toMatchObject({ fetched: 2, wanted: 9, faults: { length: 3 } });
  expect(server.seen).toHaveLength(5);
  isDown = false;
  const controller = new AbortController();
  await expect(gather('a', controller.signal, ({ done }) => done === 4 && controller.abort())).rejects.toThrow();
  expect(await gathered()).toMatchObject({ fetched: 4, faults: [] });
  await gather('a');
  expect(await gathered()).toMatchObject({ fetched: 9 });
  expect(server.seen).toHaveLength(12);
});

it('adds only the chosen properties, and shows what has changed at the source when fetching again', async () => {
  let year = 1900;
  const { gather, gathered, plan, apply, lines } = await authority(2, (n) => [
    200,
    `<> schema:birthDate ${n === 0 ? year : 1800}; schema:geo [ schema:latitude ${n} ]; schema:knows [ schema:name "X" ].`,
  ]);
  const chosen = [`${SCHEMA}birthDate`, `${SCHEMA}geo`];
  await gather('first');
  expect(await apply((await plan(chosen)).id)).toMatchObject({ added: 6 });
  expect(lines()).toContain(':own schema:birthDate 1900');

  year = 1901;
  await gather('again');
  const ticked = (await gathered()).properties.filter(({ isTicked }) => isTicked);
  expect(ticked.map(({ predicate }) => predicate.key)).toEqual(chosen);
  expect(await plan(chosen, 'keep')).toMatchObject({ isEmpty: true });
  expect(await plan(chosen, 'both')).toMatchObject({ added: 1, changed: 0 });
  expect(await plan(chosen)).toMatchObject({
    added: 0,
    changed: 1,
    firstLines: [{ resource: { short: ':own' } }, { was: [{ value: '1900' }] }],
    notes: ['1 value differs between the source and the document.', '5 values are in the document already.'],
  });
});

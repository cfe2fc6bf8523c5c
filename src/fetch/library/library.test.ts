import { beforeEach, expect, it } from 'vitest';
import { failure } from '../../net/testing/serving.ts';
import { libraryBackend } from '../backends/library.ts';
import { linesOf, parse, withPrefixes } from '../testing/triples.ts';
import { listEntries, removeEntry } from './entries.ts';
import { addFile, keepFetched } from './intake.ts';
import { Library } from './library.ts';

const EX = 'http://example.org/';
const COLLECTION = {
  id: 'people',
  name: 'People',
  file: 'people.ttl',
  resources: 1,
  triples: 2,
  credit: '',
  homepage: `${EX}home`,
  notice: '',
};
const FILES = {
  'data/library.json': JSON.stringify({ version: 1, collections: [COLLECTION] }),
  'data/people.ttl': withPrefixes(':melville a foaf:Person; foaf:name "Herman Melville".'),
};
const read = async (path) => new Blob([FILES[path]]);
const add = (name, text) => addFile(new File([withPrefixes(text)], name));
const keep = (text, mapped = '') =>
  keepFetched({
    key: `${EX}a`,
    name: 'A',
    source: `${EX}doc`,
    format: 'Turtle',
    quads: parse(text),
    mapped: parse(mapped),
  });

let library: Library;

async function found(keywords, filters = []) {
  await library.sync();
  const { hits } = await libraryBackend(library, filters).search(
    { keywords, page: 1, languages: [] },
    new AbortController().signal,
  );
  return hits.map(({ iri }) => iri.replace(EX, ':'));
}

beforeEach(async () => {
  for (const { id } of await listEntries()) await removeEntry(id);
  library = new Library(read);
});

it('finds the starter data by an unfinished name, under the filters', async () => {
  expect(await found('herman melv', ['class:foaf:person'])).toEqual([':melville']);
  expect(await found('herman', ['class:schema:City'])).toEqual([]);
});

it('finds a misspelt name', async () => {
  expect(await found('melvile, herman')).toEqual([':melville']);
});

it('finds a name by its initials, and a pasted title that is no valid query', async () => {
  await add('titles.ttl', ':t rdfs:label "b) Title".');
  expect([await found('H. Melville'), await found('b) Title')]).toEqual([[':melville'], [':t']]);
  expect((await failure(found('b) Unknown'))).message).toBe('This ) closes nothing.');
});

it('lists a name before an alias, and an alias before a mention', async () => {
  await add(
    'more.ttl',
    ':c rdfs:comment "Twain". :b skos:altLabel "Twain"; rdfs:comment "He wrote a good many books". :a rdfs:label "Twain".',
  );
  expect(await found('twain')).toEqual([':a', ':b', ':c']);
});

it('finds a file’s resources once it is added, and no longer once it is removed', async () => {
  expect(await found('whaling')).toEqual([]);
  const { id } = await add('terms.ttl', ':w skos:prefLabel "Whaling".');
  expect(await found('whaling', ['format:turtle', 'date:today'])).toEqual([':w']);
  await removeEntry(id);
  expect(await found('whaling')).toEqual([]);
});

it('keeps a triple that a removed file shared with another source', async () => {
  const { id } = await add('copy.ttl', ':melville foaf:name "Herman Melville".');
  await library.sync();
  await removeEntry(id);
  expect(await found('melville', ['format:turtle'])).toEqual([':melville']);
});

it('keeps the blank nodes of two files apart', async () => {
  await add('1.ttl', ':a :p _:b. _:b :v 1.');
  await add('2.ttl', ':z :p _:b. _:b :v 2.');
  await library.sync();
  expect(library.holding(`${EX}a`).all).toHaveLength(2);
});

it('replaces a resource that is fetched again', async () => {
  await keep(':a rdfs:label "Old".');
  await library.sync();
  await keep(':a rdfs:label "New".');
  expect([await found('old'), await found('new')]).toEqual([[], [':a']]);
});

it('finds a fetched resource by its mapped class, and gives it as mapped or whole', async () => {
  await keep(':a wdt:P31 wd:Q5; rdfs:label "Ada".', ':a a foaf:Person; foaf:name "Ada".');
  expect(await found('ada', ['class:foaf:person'])).toEqual([':a']);
  const { mapped, all, source } = library.holding(`${EX}a`);
  expect([linesOf(mapped), all.length, source]).toEqual([
    [':a rdf:type foaf:Person', ':a foaf:name "Ada"'],
    4,
    `${EX}doc`,
  ]);
});

it('stores nothing of a broken file', async () => {
  expect((await failure(add('bad.ttl', ':a :p 1.\n:a :p .'))).details.line).toBe(3);
  expect(await listEntries()).toEqual([]);
});

it('loads on a later try when the first one failed', async () => {
  let isDown = true;
  library = new Library((path) => (isDown ? Promise.reject(new Error('down')) : read(path)));
  await failure(library.sync());
  isDown = false;
  expect(await found('melville')).toEqual([':melville']);
});

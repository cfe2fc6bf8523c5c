import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import type { Connection } from '../net/connection.ts';
import { removeConnection, saveConnection } from '../net/connection-store.ts';
import { failure } from '../net/testing/serving.ts';
import { describeError } from '../task/problem.ts';
import { startPublicServices } from './backends/testing/public-services.ts';
import { PREFIXES } from './backends/testing/service-data.ts';
import { shipped } from './backends/testing/try-preset.ts';
import { listEntries, removeEntry } from './library/entries.ts';
import { Library } from './library/library.ts';
import { addressOffer, hitOffer, libraryOffer } from './offers.ts';
import { parsePreset } from './presets/preset.ts';
import type { FetchContext } from './presets/preset-backend.ts';
import { type ListedPreset, storedPresets, userPresets } from './presets/preset-catalog.ts';
import { importPresets } from './presets/preset-import.ts';
import { searchPreset } from './presets/preset-search.ts';
import { linesOf } from './testing/triples.ts';

const ASKED = { keywords: 'Herman Melville', page: 1 };

let services: Awaited<ReturnType<typeof startPublicServices>>;
let context: FetchContext;
let people: ListedPreset;

beforeEach(async () => {
  services = await startPublicServices();
  const library = new Library(async () => new Blob(['{"version": 1, "collections": []}']));
  const openLibrary = () => library.sync().then(() => library);
  context = { signal: new AbortController().signal, languages: ['de'], openLibrary };
  const json = services.pointHere(JSON.parse(readFileSync('presets/wikidata-people.json', 'utf8')));
  people = { id: 'people', origin: 'site', agreed: [], preset: parsePreset(json) };
});

afterEach(async () => {
  await services.close();
  await storedPresets.set([]);
  for (const { id } of await listEntries()) await removeEntry(id);
});

const fetchMelville = async () => hitOffer(people, (await searchPreset(people, ASKED, context)).hits[0], context);

describe('a live hit', () => {
  it('is offered mapped, in the user’s language, with all its triples beside that', async () => {
    const { extents } = await fetchMelville();
    expect(linesOf(extents.get('mapped'))).toContain(
      'wd:Q4985 schema:description "US-amerikanischer Schriftsteller"@de',
    );
    expect(linesOf(extents.get('all'))).toContain('wd:Q4985 wdt:P646 "/m/03j0d"');
  });

  it('is still offered when the labels of its links cannot be had', async () => {
    services.override(/ids=Q60/, [500, 'text/plain', 'Overloaded']);
    const { extents, notice } = await fetchMelville();
    expect(notice).toMatch(/^The labels of linked resources are missing.*Overloaded/);
    expect(linesOf(extents.get('mapped'))).toContain('wd:Q4985 schema:birthPlace wd:Q60');
  });
});

it('follows an item that was merged into another, and says so', async () => {
  const text = `${PREFIXES} <ID> owl:sameAs wd:Q2 . wd:Q2 rdfs:label "Two"@mul .`;
  const old = 'http://www.wikidata.org/entity/Q1';
  services.override(/Q1\.ttl/, [200, 'text/turtle', text.replace('ID', old)]);
  services.override(/^\/old/, [200, 'text/turtle', text.replace('ID', '')]);
  const hit = await hitOffer(people, { iri: old, label: '', types: [] }, context);
  expect(linesOf(hit.extents.get('mapped'))).toContain('wd:Q2 foaf:name "Two"@de');
  for (const offer of [hit, await addressOffer(`${services.url}/old`, people, context)]) {
    expect(offer).toMatchObject({
      title: 'Two',
      subject: 'http://www.wikidata.org/entity/Q2',
      notice: expect.stringMatching(/^The source has merged \S+ into \S+Q2/),
    });
  }
});

it('asks a preset’s JSON service about a pasted IRI that has no RDF', async () => {
  const preset = parsePreset(services.pointHere(shipped('ror-organisations')));
  preset.backend.iri = `${services.url}/id/{id}`;
  services.override(/organizations\/7$/, [200, 'application/json', '{"established": 1800}']);
  const { extents } = await addressOffer(`${services.url}/id/7`, { ...people, preset }, context);
  expect(linesOf(extents.get('mapped'))).toContain(`<${services.url}/id/7> schema:foundingDate "1800"^^xsd:gYear`);
});

describe('with the service out of reach', () => {
  it('the library answers with the same facts as before, and says so', async () => {
    const live = await fetchMelville();
    await services.close();
    const { hits, notice, fromLibrary } = await searchPreset(people, ASKED, context);
    expect([hits[0].label, fromLibrary]).toEqual(['Herman Melville', true]);
    expect(notice).toMatch(/cannot be reached\. These results are from the offline library\.$/);
    const held = await libraryOffer(hits[0].iri, context, people.preset);
    expect(linesOf(held.extents.get('mapped'))).toEqual(linesOf(live.extents.get('mapped')));
  });

  it('the fault stands when the library has no match', async () => {
    await services.close();
    expect(describeError(await failure(searchPreset(people, ASKED, context)))).toMatch(
      /cannot be reached\. The offline library has no match\./,
    );
  });
});

it('keeps the browser’s cache out of a timing run only', async () => {
  await searchPreset(people, ASKED, context);
  expect(services.seen.at(-1).headers['cache-control']).toBeUndefined();
  await searchPreset(people, ASKED, { ...context, bypassCache: true });
  expect(services.seen.at(-1).headers['cache-control']).toBe('no-cache');
});

it('does not hide a service’s own error behind the library', async () => {
  await fetchMelville();
  services.override(/api\.php/, [500, 'text/plain', 'Broken']);
  expect((await failure(searchPreset(people, ASKED, context))).details.code).toBe('http-500');
});

describe('an imported preset for a host with credentials', () => {
  const imported = async () => (await userPresets()).presets[0];
  let connection: Connection;

  beforeEach(async () => {
    connection = await saveConnection({
      name: 'Mine',
      kind: 'other',
      url: services.url,
      credentials: { type: 'bearer', token: 'secret' },
    });
    const json = services.pointHere({ label: 'Theirs', backend: { type: 'sindice' } });
    await importPresets(new File([JSON.stringify(json)], 'theirs.json'), []);
  });
  afterEach(() => removeConnection(connection.id));

  it.each([
    ['declines', async () => false],
    ['cannot be asked', undefined],
  ])('sends nothing when the user %s', async (_, confirm) => {
    expect((await failure(searchPreset(await imported(), ASKED, { ...context, confirm }))).details.code).toBe(
      'consent',
    );
    expect(services.seen).toEqual([]);
  });

  it('sends them once the user agrees, and does not ask again', async () => {
    const confirm = vi.fn(async () => true);
    await searchPreset(await imported(), ASKED, { ...context, confirm });
    await searchPreset(await imported(), ASKED, { ...context, confirm });
    expect(confirm).toHaveBeenCalledOnce();
    expect(services.seen.map(({ headers }) => headers.authorization)).toEqual(['Bearer secret', 'Bearer secret']);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { failure } from '../../net/testing/serving.ts';
import { describeError } from '../../task/problem.ts';
import { parsePreset } from './preset.ts';
import { presetJson, sitePresets, storedPresets, userPresets } from './preset-catalog.ts';
import { importPresets } from './preset-import.ts';
import { servesIri } from './served-iris.ts';

const LEAST = { label: 'Least', backend: { type: 'library' } };
const fileOf = (json) => new File([JSON.stringify(json)], 'given.json');
const saved = async () => (await userPresets()).presets.map(({ preset }) => presetJson(preset));

beforeEach(() => storedPresets.set([]));

describe('a preset', () => {
  it.each(readdirSync('presets'))('shipped as %s is valid, can be checked, and is the same after export', (name) => {
    const { $schema, ...preset } = parsePreset(JSON.parse(readFileSync(`presets/${name}`, 'utf8')));
    expect(parsePreset(presetJson(preset))).toEqual(preset);
    expect(preset.example).toBeTruthy();
  });

  it.each([
    ['http://www.wikidata.org/entity/Q42', /^(wikidata-\w+ ?){5}$/],
    ['https://sws.geonames.org/2759794/', /^geonames-places$/],
    ['http://vocab.getty.edu/page/ulan/500011051', /^getty-ulan$/],
    ['https://id.loc.gov/authorities/subjects/sh85118553', /^loc-subjects$/],
    ['http://orcid.org/0000-0002-1825-0097', /^orcid-people$/],
    ['http://purl.org/dc/terms/title', /^$/],
  ])('is offered for %s only if its service describes that', (iri, expected) => {
    const serving = readdirSync('presets').filter((name) =>
      servesIri(parsePreset(JSON.parse(readFileSync(`presets/${name}`, 'utf8'))), iri),
    );
    expect(serving.join(' ').replaceAll('.json', '')).toMatch(expected);
  });

  it.each([
    [{ mappings: {} }, /mappings/],
    [{ version: 2 }, /only version 1/],
    [{ backend: { type: 'gopher' } }, /^backend › type/],
    [{ mapping: { 'nope:a': 'foaf:name' } }, /“nope:a” is neither/],
    [{ fits: ['http://a b'] }, /cannot contain a space/],
    [{ backend: { type: 'sindice', url: 'https://me:secret@example.org/' } }, /no user name or password/],
  ])('with %j is refused, naming the fault', (fields, message) => {
    expect(() => parsePreset({ ...LEAST, ...fields })).toThrow(message);
  });
});

describe('the site’s presets', () => {
  const siteOf = (files) => async (path) => new Blob([files[path.replace('presets/', '')]]);

  it('load although one of them is broken', async () => {
    const index = JSON.stringify({ presets: ['bad.json', 'good.json'] });
    const { presets, problems } = await sitePresets(
      siteOf({ 'index.json': index, 'bad.json': '{', 'good.json': JSON.stringify(LEAST) }),
    );
    expect(presets.map(({ id }) => id)).toEqual(['site:good.json']);
    expect(problems).toEqual([expect.stringMatching(/^The site’s preset bad.json was left out. It is not valid JSON/)]);
  });

  it('give a message when their index is broken', async () => {
    expect((await sitePresets(siteOf({ 'index.json': '[]' }))).problems[0]).toMatch(/index.json could not be read/);
  });
});

describe('importing', () => {
  const QUERIES = { Person: { 'fq=domain': 'dbpedia', 'fq=class': 'foaf:person' } };
  const MAPPINGS = { Person: { 'dbpprop:author': 'dc:creator' } };

  it.each([
    ['queries', [QUERIES, MAPPINGS]],
    ['mappings', [MAPPINGS, QUERIES]],
  ])('joins rdfedit’s two files, %s first', async (_, files) => {
    for (const json of files) await importPresets(fileOf(json), ['Person']);
    expect(await saved()).toMatchObject([
      {
        label: 'Person (rdfedit)',
        backend: { type: 'sindice' },
        filters: ['domain:dbpedia', 'class:foaf:person'],
        mapping: MAPPINGS.Person,
      },
    ]);
  });

  it('declares the prefixes of rdfedit’s day', async () => {
    await importPresets(fileOf({ Book: { 'dbpedia-owl:author': 'dc:creator' } }), []);
    expect((await saved())[0].prefixes).toEqual({ 'dbpedia-owl': 'http://dbpedia.org/ontology/' });
  });

  it('never takes the place of a preset with the same label', async () => {
    await importPresets(fileOf([LEAST, LEAST]), ['Least']);
    expect((await saved()).map(({ label }) => label)).toEqual(['Least (imported)', 'Least (imported 2)']);
  });

  it('takes nothing from a file with one bad preset', async () => {
    const error = await failure(importPresets(fileOf([LEAST, { label: 'Bad' }]), []));
    expect(describeError(error)).toMatch(/^given.json was not imported. backend/);
    expect(await saved()).toEqual([]);
  });

  it.each(['utf16le', 'latin1', 'utf8'])('reads %s', async (encoding) => {
    const text = `${encoding === 'latin1' ? '' : '\uFEFF'}${JSON.stringify({ ...LEAST, label: 'Bücher' })}`;
    await importPresets(new File([Buffer.from(text, encoding)], 'a.json'), []);
    expect((await saved())[0].label).toBe('Bücher');
  });
});

import jsonld from 'jsonld';
import { isomorphic } from 'rdf-isomorphic';
import { expect, it } from 'vitest';
import { JSONLD_SAMPLES } from '../testing/jsonld-samples.ts';
import { read } from '../testing/read-text.ts';
import { writeOptionsOf, writeText } from '../write.ts';

async function exported(text, input) {
  const { quads, source } = await read(text, input);
  const written = await writeText(quads, 'jsonld', { ...writeOptionsOf(source), keepLabels: false });
  expect(isomorphic((await read(written, { base: source.base })).quads, quads), written).toBe(true);
  return written;
}

it.each([
  ['a type’s context', { T: { '@context': { t: 'x:t' } } }, { '@type': 'T', t: 'a' }],
  ['a property’s context', { p: { '@context': { '@language': 'en' } } }, { p: 'a' }],
  ['JSON', { p: { '@type': '@json' } }, { p: { a: [true] } }],
  [
    'a language map of sets',
    { none: '@none', p: { '@container': ['@language', '@set'] } },
    { p: { en: ['a'], none: ['b'] } },
  ],
  ['an index map', { p: { '@container': '@index' } }, { p: { '@none': 'a' } }],
  ['a map of ids', { p: { '@container': '@id' } }, { p: { 'x:o': {} } }],
  ['nesting', { n: '@nest', p: { '@nest': 'n' } }, { n: { p: 'a' } }],
  ['aliases', { id: '@id', v: '@value', l: '@language' }, { p: [{ id: 'x:o' }, { v: 'a', l: 'en' }] }],
])('uses the terms that jsonld.js does for %s', async (_, terms, body) => {
  const context = { '@version': 1.1, '@vocab': 'http://e/', ...terms };
  const document = { '@context': context, '@id': 'x:s', ...body };
  expect(JSON.parse(await exported(JSON.stringify(document)))).toEqual(await jsonld.compact(document, context));
});

it.each(Object.keys(JSONLD_SAMPLES))('writes %s under the file’s own context, to the same graph', async (name) => {
  expect(await exported(JSON.stringify(JSONLD_SAMPLES[name]))).toContain('"@context"');
});

it.each([
  ['a.jsonld', '{"@context": {"name": "x:name"}, "@id": "#a", "@type": "Widget", "name": "n"}'],
  ['a.jsonld', '{"@context": {"@base": "sub/"}, "@id": "a", "@type": "Widget"}'],
  ['a.ttl', '@prefix : <#> . @prefix my: <my/> . :a a my:T ; :p "1"^^:t, <b> .'],
])('never writes the base that we made up for %s: %s', async (name, text) => {
  expect(await exported(text, { name, base: `file:///${name}` })).not.toContain('file:');
});

it.each([
  ['a reverse term', { r: { '@reverse': 'x:p', '@type': '@id' } }, { '@id': 'x:s', r: ['x:a', { q: 1 }] }],
  ['a type map', { m: { '@container': '@type' } }, { m: { T: { q: 1 }, '@none': 'x:a' } }],
  ['a graph container', { g: { '@container': '@graph' } }, { g: [{ q: 1 }, { '@included': [{ q: 2 }, { q: 3 }] }] }],
  ['a map of graphs', { g: { '@container': ['@graph', '@id'] } }, { g: { 'x:g': { q: 1 }, 'x:h': { q: 2 } } }],
  ['an index of graphs', { g: { '@container': ['@graph', '@index'] } }, { g: { '@none': { q: 1 } } }],
])('writes with %s', async (_, terms, body) => {
  const document = { '@context': { '@version': 1.1, '@vocab': 'http://e/', ...terms }, ...body };
  expect(JSON.parse(await exported(JSON.stringify(document)))).toEqual(document);
});

it('keeps an inward link where a type’s context withdraws its reverse term', async () => {
  const context = { '@vocab': 'http://e/', r: { '@reverse': 'x:p' }, T: { '@context': { r: null } } };
  const body = { '@id': 'x:s', '@type': 'T', '@reverse': { 'x:p': { '@id': 'x:a' } } };
  expect(JSON.parse(await exported(JSON.stringify({ '@context': context, ...body })))).toMatchObject(body);
});

it('does not write a made-up base into RDF/JSON', async () => {
  const { quads, source } = await read('<> <#p> <b>, "1"^^<#t> .', { base: 'file:///a.ttl' });
  const written = await writeText(quads, 'rdfjson', writeOptionsOf(source));
  expect(written).not.toContain('file:');
  expect((await read(written, { base: source.base })).quads).toEqual(quads);
});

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

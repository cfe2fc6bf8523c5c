import { describe, expect, test } from 'vitest';
import { send } from '../../net/testing/loopback.ts';
import { corporaNote, hasCorpora } from '../../rdf/testing/corpora.ts';
import { jsonReply, linesOf, recorded, tryService } from './testing/try-preset.ts';

const service = (backend = {}, filters = []) =>
  tryService({ backend: { type: 'reconciliation', ...backend }, filters });

/** The manifest and the queries share one address. */
async function answering(manifest, result) {
  const services = await service();
  services.override(/reconcile/, (response) => send(response, ...(response.req.method === 'GET' ? manifest : result)));
  return services;
}
const candidate = (id) => jsonReply({ q0: { result: [{ id, name: 'Name', type: ['Plain'] }] } });

test('makes IRIs from the manifest’s identifier space', async () => {
  const { search } = await service({}, ['class:DifferentiatedPerson']);
  expect((await search('melville')).hits.map(({ iri }) => iri)).toEqual(['https://d-nb.info/gnd/118580604']);
});

test.each([
  [{}, 'Faust: eine Tragödie', 'Faust eine Tragödie'],
  [{}, 'Krieg AND (Frieden* -1869/70', 'Krieg and Frieden 1869 70'],
  [{ punctuation: true }, '"}, &x=', '"}, &x='],
])('with %j, “%s” is sent as “%s”', async (options, keywords, query) => {
  const { search, seen } = await service(options, ['class:Work']);
  await search(keywords);
  expect(JSON.parse(new URLSearchParams(seen.at(-1).body).get('queries'))).toEqual({
    q0: { query, type: 'Work', limit: 11 },
  });
});

test('a hit that the manifest names by its web page gets its publisher’s IRI, and is still fetched by its id', async () => {
  const manifest = jsonReply({ name: 'S', view: { url: 'http://vocab.getty.edu/page/{{id}}' } });
  const { search, describe, override } = await answering(manifest, candidate('aat/3'));
  override(/gnd\/aat\/3\.ttl/, [200, 'text/turtle', '<http://vocab.getty.edu/aat/3> <x:p> 1 .']);
  const [{ iri }] = (await search('a')).hits;
  expect(linesOf(await describe(iri))).toEqual(['<http://vocab.getty.edu/aat/3> <x:p> 1']);
});

test.each([
  [{ identifierSpace: 'http://e/id/' }, 'a b', 'http://e/id/a%20b'],
  [{ identifierSpace: 'http://e/doc#manual', view: { url: 'http://e/page/{{id}}' } }, 'aat/3', 'http://e/page/aat/3'],
  [{ identifierSpace: 'http://e/id/' }, 'https://other/7', 'https://other/7'],
])('with %j, the id “%s” is %s', async (manifest, id, iri) => {
  const { search } = await answering(jsonReply({ name: 'S', ...manifest }), candidate(id));
  expect((await search('a')).hits).toEqual([{ iri, label: 'Name', types: ['Plain'] }]);
});

test.each([
  [{ name: 'S' }, candidate('7'), 'gives no IRI for “7”'],
  [{ name: 'S', versions: ['1.0-draft'] }, candidate('7'), 'S speaks only version 1.0-draft'],
  [
    { name: 'S' },
    jsonReply({ status: 'error', message: 'invalid query', details: 'no type' }, 403),
    '“invalid query: no type”',
  ],
  [{ name: 'S' }, jsonReply({}), 'unexpected shape'],
])('says what is wrong with a service (%#)', async (manifest, result, message) => {
  await expect((await answering(jsonReply(manifest), result)).search('a')).rejects.toThrow(message);
});

test('a service with no RDF gives its candidate’s name and description, with no request', async () => {
  const { describe, seen } = await service({ dereference: false });
  const quads = await describe('http://e/1', { label: 'Name', description: 'Text', types: ['Plain'] });
  expect(linesOf(quads, 'http://e/1')).toEqual(['rdfs:label "Name"', 'schema:description "Text"']);
  expect(seen).toEqual([]);
});

describe.skipIf(!hasCorpora)(`documented replies${corporaNote}`, () => {
  test.each([
    ['lobid-gnd', 'https://d-nb.info/gnd/120333937'],
    ['getty', 'http://vocab.getty.edu/page/120333937'],
    ['wikidata', 'http://www.wikidata.org/entity/120333937'],
  ])('reads the manifest of %s and a list of candidates', async (name, iri) => {
    const result = jsonReply({ q0: JSON.parse(recorded('reconciliation/result-0.2-gnd.json')[2]).q1 });
    const { search } = await answering(recorded(`reconciliation/manifest-0.2-${name}.json`), result);
    expect((await search('a')).hits[0]).toMatchObject({ iri, label: 'Urbaniak, Regina' });
  });
});

import { expect, onTestFinished, test, vi } from 'vitest';
import { send } from '../../net/testing/loopback.ts';
import { factory } from '../../rdf/terms.ts';
import { graphOf, numbered } from '../testing/graphs.ts';
import { serve } from '../testing/store-server.ts';
import { entityDocument } from './entity-documents.ts';
import { publishEntities } from './publish.ts';

/** `statusFor(id, batch)` decides each item, and a batch for which it gives none fails whole. */
async function publish(trig, statusFor, { dropsRefresh, locksMapping, toRemove = [] } = {}) {
  let batches = 0;
  const cluster = await serve((_, response, url) => {
    if (dropsRefresh && url.pathname.endsWith('_refresh')) return response.destroy();
    if (locksMapping && url.pathname.endsWith('_mapping'))
      return send(response, 403, 'application/json', '{"error":"no"}');
    if (!url.pathname.endsWith('_bulk')) return send(response, 200, 'application/json', '{}');
    const batch = batches++;
    const ids = Array.from(cluster.seen.at(-1).body.matchAll(/^\{"index":\{"_id":"(.*)"/gm), ([, id]) => id);
    const items = ids.map((id) => ({ index: { status: statusFor(id, batch), error: { reason: `no ${id}` } } }));
    if (!items[0].index.status) return send(response, 500, 'application/json', '{"error":"broken"}');
    send(response, 200, 'application/json', JSON.stringify({ items }));
  });
  const target = { connection: cluster.connection, index: 'books', languages: [], publisher: 'mine', toRemove };
  return { ...(await publishEntities(graphOf(trig), target)), seen: cluster.seen };
}

test('an entity has its labels best first, and the text of its blank nodes and links', () => {
  const graph = graphOf(`@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :a a :Book ; rdfs:label "Whale"@en, "Wal"@de ; :by :b ; :note _:n . _:n :text "long" . :b rdfs:label "B" ; :p "no" .`);
  const { ntriples, ...fields } = entityDocument(graph, factory.namedNode('http://e/a'), ['de']);
  expect(fields).toEqual({
    iri: 'http://e/a',
    label: ['Wal', 'Whale'],
    description: [],
    types: ['http://e/Book'],
    text: ['long', 'B'],
  });
  expect(ntriples.trim().split('\n')).toHaveLength(7);
});

test('reports each item that failed inside a reply with status 200', async () => {
  const report = await publish(numbered(3), (id) => (id.endsWith('s1') ? 400 : 201));
  expect(report).toMatchObject({
    total: 3,
    published: 2,
    failures: [{ iri: 'http://e/s1', reason: 'no http://e/s1' }],
  });
});

test('sends again the items that a busy cluster turned away', async () => {
  const report = await publish(numbered(3), (id, batch) => (id.endsWith('s1') && batch === 0 ? 429 : 201));
  expect(report).toMatchObject({ published: 3, failures: [] });
});

test('says how far it got when a later batch fails', async () => {
  const report = await publish(numbered(1001), (_, batch) => batch === 0 && 201);
  expect(report).toMatchObject({ total: 1001, published: 1000, stopped: expect.stringContaining('“broken”') });
});

test('removes nothing when it could not send every entity', async () => {
  const { seen, removed } = await publish(numbered(1001), (_, batch) => batch === 0 && 201, {
    toRemove: ['http://e/x'],
  });
  expect(removed).toBe(0);
  expect(seen.map(({ url }) => url.pathname.split('/').at(-1))).toEqual(['_count', '_mapping', '_bulk', '_bulk']);
});

test('publishes without the document’s mark, and says so, where the index may not be given its field', async () => {
  const { seen, published, unmarked } = await publish(numbered(2), () => 201, { locksMapping: true });
  expect(published).toBe(2);
  expect(unmarked).toContain('status 403');
  expect(seen.find(({ url }) => url.pathname.endsWith('_bulk')).body).not.toContain('mine');
});

test('gives its report although the connection breaks after the last batch', async () => {
  const report = await publish(numbered(2), (id) => (id.endsWith('s1') ? 400 : 201), { dropsRefresh: true });
  expect(report).toMatchObject({ published: 1, failures: [{ iri: 'http://e/s1' }], stopped: undefined });
});

test('says why a very long IRI cannot be published from a plain-http host', async () => {
  vi.stubGlobal('crypto', {});
  onTestFinished(() => vi.unstubAllGlobals());
  await expect(publish(`:${'a'.repeat(600)} :p 1 .`, () => 201)).rejects.toThrow('plain-http host');
});

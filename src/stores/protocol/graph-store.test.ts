import { namedNode, Store } from 'oxigraph';
import { expect, test } from 'vitest';
import { send } from '../../net/testing/loopback.ts';
import { answerSparql } from '../testing/answer-sparql.ts';
import { graphOf } from '../testing/graphs.ts';
import { answering, serve } from '../testing/store-server.ts';
import { sendUploads, sizeInStore, uploadsOf } from './graph-store.ts';

const counting = (value) =>
  answering(200, { head: { vars: ['count'] }, results: { bindings: [{ count: { type: 'literal', value } }] } });

test('sends the default graph to its home, and each named graph under its own name', async () => {
  const { connection, seen, url } = await counting('1');
  const uploads = await uploadsOf(graphOf(':a :p "é" . <http://e/h#1> { :b :p :c }'), undefined);
  expect(await sendUploads({ ...connection, graphStoreUrl: `${url}/data` }, uploads, 'replace')).toBeUndefined();
  expect(seen.filter(({ method }) => method === 'PUT').map(({ url, body }) => [url.search, body])).toEqual([
    ['?default', '<http://e/a> <http://e/p> "é" .\n'],
    ['?graph=http%3A%2F%2Fe%2Fh%231', '<http://e/b> <http://e/p> <http://e/c> .\n'],
  ]);
});

test('says so when the store then counts something else', async () => {
  const { connection, url } = await counting('0');
  const doubt = await sendUploads(
    { ...connection, graphStoreUrl: url },
    await uploadsOf(graphOf(':a :p 1 .'), 'x:g'),
    'add',
  );
  expect(doubt).toBe('After 1 triple went to x:g, the store counts 0 triples there.');
});

/** Takes uploads as Blazegraph's REST servlet does, and query hints as its optimizer does. */
async function blazegraph() {
  const store = new Store();
  store.load('<x:g> { <x:old> <x:p> [] } <x:h> { <x:kept> <x:p> 1 }', { format: 'application/trig' });
  const server = await serve(({ method, headers }, response, { searchParams, search }) => {
    const { body } = server.seen.at(-1);
    if (method === 'PUT') return send(response, 400, 'text/plain', 'Required parameter not found: query');
    if (headers['content-type']?.startsWith('application/sparql-update')) store.update(body);
    else if (headers['content-type'] === 'text/turtle') {
      store.load(body, {
        format: 'text/turtle',
        to_graph_name: namedNode(searchParams.get('context-uri') ?? 'x:null'),
      });
    } else {
      const query = new URLSearchParams(body || search).get('query').replace(/hint:Query [^}]*/, '');
      return send(response, ...answerSparql(store, new URLSearchParams({ query })));
    }
    send(response, 200, 'application/xml', '<data modified="1"/>');
  });
  const sizes = () => ['x:g', 'x:h', 'x:null'].map((graph) => store.match(null, null, null, namedNode(graph)).length);
  return { ...server, sizes };
}

test.each([
  ['add', '/blazegraph/namespace/kb/sparql', [3, 1, 0]],
  ['add', '/behind-a-proxy', [3, 1, 0]],
  ['replace', '/bigdata/sparql', [2, 1, 0]],
])('to %s at Blazegraph’s %s changes the graph that was named', async (mode, path, expected) => {
  const { connection, url, sizes } = await blazegraph();
  const uploads = await uploadsOf(graphOf(':a :p "é}", [] .'), 'x:g');
  expect(
    await sendUploads({ ...connection, url: url + path, graphStoreUrl: url + path }, uploads, mode),
  ).toBeUndefined();
  expect(sizes()).toEqual(expected);
});

test('a store that takes only a bearer token says so, in a query and in an upload', async () => {
  const { connection, url } = await answering(400, 'Authorization header doesn\'t start with "Bearer ".');
  const uploads = await uploadsOf(graphOf(':a :p 1 .'), 'x:g');
  const refusal = { details: { hint: expect.stringContaining('sign in with “Bearer token”') } };
  await expect(sizeInStore(connection, 'x:g')).rejects.toMatchObject(refusal);
  await expect(sendUploads({ ...connection, graphStoreUrl: url }, uploads, 'add')).rejects.toMatchObject(refusal);
});

test.each([
  ['_:x :p 1 . :h { _:x :p 2 }', '_:x is in two graphs'],
  ['_:g { :a :p 1 }', 'named by a blank node'],
])('refuses %s', async (trig, reason) => {
  await expect(uploadsOf(graphOf(trig), 'x:g')).rejects.toThrow(reason);
});

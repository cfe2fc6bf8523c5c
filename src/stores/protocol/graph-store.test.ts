import { expect, test } from 'vitest';
import { graphOf } from '../testing/graphs.ts';
import { answering } from '../testing/store-server.ts';
import { sendUploads, uploadsOf } from './graph-store.ts';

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

test.each([
  ['_:x :p 1 . :h { _:x :p 2 }', '_:x is in two graphs'],
  ['_:g { :a :p 1 }', 'named by a blank node'],
])('refuses %s', async (trig, reason) => {
  await expect(uploadsOf(graphOf(trig), 'x:g')).rejects.toThrow(reason);
});

import { expect, test } from 'vitest';
import { statusOf } from '../../net/http-faults.ts';
import { answering } from '../testing/store-server.ts';
import { callCluster, indexPath } from './opensearch-client.ts';

test('keeps the path of a cluster behind a proxy, and sends bulk lines as NDJSON', async () => {
  const { connection, seen, url } = await answering(200, {});
  await callCluster({ ...connection, url: `${url}/es/` }, '/books/_bulk?refresh=true', { body: '{}\n' });
  expect(seen[0].url.href).toBe(`${url}/es/books/_bulk?refresh=true`);
  expect(seen[0]).toMatchObject({ method: 'POST', headers: { 'content-type': 'application/x-ndjson' } });
});

test.each([
  [400, { error: { reason: 'all shards failed', root_cause: [{ reason: 'no such field' }] } }, '“no such field”'],
  [400, { error: 'no handler found for uri' }, '“no handler found for uri”'],
  [401, 'Unauthorized', '“Unauthorized”'],
])('status %i with %j gives the reason', async (status, body, reason) => {
  const error = await callCluster((await answering(status, body)).connection, 'x').catch((thrown) => thrown);
  expect(error.message).toContain(reason);
  expect(statusOf(error)).toBe(status);
});

test.each(['', '..', 'a/b', '_cluster', 'a b', 'a?pretty'])('“%s” is refused as an index', (name) => {
  expect(() => indexPath(name)).toThrow('not the name of an index');
});

import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { launch } from './testing/launcher.ts';

async function host(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    answer(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const name = `127.0.0.1:${server.address().port}`;
  return { name, url: `http://${name}/`, requests };
}

const redirectTo = (location) => (response) => response.writeHead(303, { location }).end();

async function relayed(url, allowed, { init, contact = '', ...limits } = {}) {
  const { call } = await launch({ relay: { allowedHosts: allowed.map(({ name }) => name), ...limits } });
  return call(`/launcher/relay?url=${encodeURIComponent(url)}&contact=${encodeURIComponent(contact)}`, init);
}

test('a redirect is followed, and the final address, status and type are passed on', async () => {
  const data = await host((response) =>
    response.writeHead(203, { 'content-type': 'text/turtle' }).end('<a> <b> <c> .'),
  );
  const start = await host(redirectTo(`${data.url}doc`));
  expect(await relayed(start.url, [start, data])).toMatchObject({
    status: 203,
    text: '<a> <b> <c> .',
    refusal: undefined,
    headers: { 'content-type': 'text/turtle', 'quadrille-url': `${data.url}doc` },
  });
});

test('Accept goes to the host, and no token or cookie goes either way', async () => {
  const data = await host((response) => response.writeHead(200, { 'set-cookie': 'a=1' }).end());
  const { headers } = await relayed(data.url, [data], { init: { headers: { accept: 'text/turtle', cookie: 'b=2' } } });
  expect(Object.keys(data.requests[0].headers).sort()).toEqual(['accept', 'connection', 'host', 'user-agent']);
  expect(data.requests[0].headers.accept).toBe('text/turtle');
  expect(headers['set-cookie']).toBeUndefined();
});

test('a link to the data, and the marks of a partial result, are passed on', async () => {
  const headers = { link: '</a.ttl>; rel="alternate"', 'x-sparql-maxrows': '100', 'x-sql-state': 'S1TAT' };
  const data = await host((response) => response.writeHead(200, headers).end());
  expect((await relayed(data.url, [data])).headers).toMatchObject(headers);
});

test('the user’s contact goes into User-Agent, if it can stand in a header', async () => {
  const data = await host((response) => response.end());
  await relayed(data.url, [data], { contact: 'desk@example.org' });
  expect((await relayed(data.url, [data], { contact: 'two\nlines' })).refusal).toBe('contact');
  expect(data.requests.map(({ headers }) => headers['user-agent'])).toEqual([
    'Quadrille (RDF editor; desk@example.org)',
  ]);
});

test('a loopback host is refused unasked, directly and after a redirect', async () => {
  const inner = await host((response) => response.end('inner'));
  const start = await host(redirectTo(inner.url));
  for (const url of [inner.url, start.url]) {
    expect(await relayed(url, [start])).toMatchObject({
      refusal: 'address',
      text: expect.stringContaining(`--allow-host ${inner.name}`),
    });
  }
  expect([start.requests.length, inner.requests.length]).toEqual([1, 0]);
});

test('only http(s) is taken, directly and after a redirect', async () => {
  const start = await host(redirectTo('data:,text'));
  for (const url of ['data:,text', `ftp://${start.name}/`, `http://me:secret@${start.name}/`, 'words', start.url]) {
    expect((await relayed(url, [start])).refusal).toBe('url');
  }
});

test('only GET is taken', async () => {
  const data = await host((response) => response.end());
  expect((await relayed(data.url, [data], { init: { method: 'POST' } })).status).toBe(405);
  expect(data.requests).toEqual([]);
});

test('a loop of redirects ends', async () => {
  const loop = await host(redirectTo('/'));
  expect((await relayed(loop.url, [loop])).refusal).toBe('redirects');
});

test('an answer past the size limit is refused, or cut off if its size was not declared', async () => {
  const declared = await host((response) => response.end('x'.repeat(2000)));
  const undeclared = await host((response) => response.writeHead(200).end('x'.repeat(2000)));
  expect((await relayed(declared.url, [declared], { maxBytes: 1000 })).refusal).toBe('size');
  await expect(relayed(undeclared.url, [undeclared], { maxBytes: 1000 })).rejects.toMatchObject({ code: 'ECONNRESET' });
});

test('a host that never answers, or never finishes, is given up', async () => {
  const silent = await host(() => {});
  const endless = await host((response) => response.write('x'));
  expect((await relayed(silent.url, [silent], { maxMs: 50 })).refusal).toBe('time');
  const outcome = await relayed(endless.url, [endless], { maxMs: 300 }).catch((error) => ({ refusal: error.code }));
  expect(['ECONNRESET', 'time']).toContain(outcome.refusal);
});

test('a host that drops the connection is named', async () => {
  const rude = await host((response) => response.destroy());
  expect((await relayed(rude.url, [rude])).text).toContain(`could not reach ${rude.name}`);
});

test('with --no-relay there is no such route', async () => {
  expect((await (await launch()).call('/launcher/relay')).refusal).toBe('route');
});

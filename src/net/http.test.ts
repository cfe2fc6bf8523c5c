import { afterEach, describe, expect, it, vi } from 'vitest';
import { describeError } from '../task/problem.ts';
import { z } from '../text/schema.ts';
import { connectionAt, removeConnection, saveConnection } from './connection-store.ts';
import { readJson, request } from './http.ts';
import { networkSchema, networkSettings, throughProxy } from './network-settings.ts';
import { launcher } from './relay.ts';
import { noteRetryAfter, waitForTurn } from './retry-after.ts';
import { send } from './testing/loopback.ts';
import { deadAddress, failure, serving } from './testing/serving.ts';

const answering = (status, body, headers?) =>
  serving((_, response) => send(response, status, 'text/plain', body, headers));
const connectionTo = (url, credentials) => ({ id: 'c', name: 'Test', kind: 'other', url, credentials });
const BASIC = { type: 'basic', user: 'zoë', password: 'open sesame' };

/** Node's fetch knows no CORS, so this refuses as a browser would. e2e/dereferencing.spec.ts has the real thing. */
function withoutCors(origin) {
  const real = fetch;
  vi.stubGlobal('fetch', (url, init) =>
    String(url).startsWith(origin) && init.mode !== 'no-cors'
      ? Promise.reject(new TypeError('Failed'))
      : real(url, init),
  );
}

afterEach(async () => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
  launcher.relay = undefined;
  await networkSettings.set(networkSchema.parse({}));
});

describe('limits', () => {
  it('gives up on a host that does not answer in time', async () => {
    const { url } = await serving(() => {});
    expect((await failure(request(url, { timeLimitMs: 30 }))).details.code).toBe('timeout');
  });

  it('gives up on a reply that stalls halfway', async () => {
    const { url } = await serving((_, response) => response.writeHead(200).write('a'));
    expect((await failure(request(url, { timeLimitMs: 100, patient: true }))).details.code).toBe('timeout');
  });

  it('refuses a declared length over the cap without waiting for the body', async () => {
    const { url } = await serving((_, response) => response.writeHead(200, { 'Content-Length': 60e6 }).write('a'));
    expect((await failure(request(url))).message).toMatch(/larger than the limit of 50 MB/);
  });

  it('stops reading an endless reply at the cap', async () => {
    const { url } = await serving((_, response) => response.writeHead(200).write('a'.repeat(2000)));
    expect((await failure(request(url, { maxBytes: 1000 }))).details.code).toBe('too-large');
  });

  it('rejects as a cancellation when aborted', async () => {
    const controller = new AbortController();
    const { url } = await serving(() => controller.abort());
    expect((await failure(request(url, { signal: controller.signal }))).name).toBe('AbortError');
  });

  it('reports how much has arrived', async () => {
    const { url } = await answering(200, 'abc', { 'Content-Length': 3 });
    const onProgress = vi.fn();
    await request(url, { onProgress });
    expect(onProgress).toHaveBeenLastCalledWith(expect.objectContaining({ done: 3, total: 3 }));
  });
});

describe('faults', () => {
  it('tells of a reply that breaks off', async () => {
    const { url } = await serving((_, response) =>
      response.writeHead(200, { 'Content-Length': 99 }).write('abc', () => response.socket.end()),
    );
    expect((await failure(request(url))).details.code).toBe('cut-off');
  });

  it('quotes the title of an error page, and no markup', async () => {
    const { url } = await answering(502, '<html><title>Bad gateway</title><script>x</script>');
    expect(describeError(await failure(request(url)))).toMatch(/status 502: “Bad gateway”\. The fault is on its side/);
  });

  it('tells a host that is down from being offline', async () => {
    const url = await deadAddress();
    expect((await failure(request(url))).details.code).toBe('unreachable');
    vi.stubGlobal('navigator', { onLine: false });
    expect((await failure(request(url))).details.code).toBe('offline');
  });

  it.each([
    ['https://example.org/', 'loopback-network', 'denied', /does not let this page reach.*Allow the permission “Local/],
    ['https://example.org/', 'local-network-access', 'denied', /Allow the permission “Local network access”/],
    ['https://example.org/', 'loopback-network', 'prompt', /cannot be reached.*may also need the permission/],
    ['https://example.org/', 'loopback-network', 'granted', /its certificate\.$/],
    ['http://127.0.0.1:7823/', 'loopback-network', 'prompt', /its certificate\.$/],
  ])('of a local host, seen from %s where %s is %s', async (page, known, state, message) => {
    const url = await deadAddress();
    const query = async ({ name }) => (name === known ? { state } : Promise.reject(new TypeError('Unknown name')));
    vi.stubGlobal('navigator', { permissions: { query } });
    vi.stubGlobal('location', new URL(page));
    expect(describeError(await failure(request(url)))).toMatch(message);
  });

  it.each([
    [{ method: 'PUT' }, /a request with PUT\. .*Access-Control-Allow-Methods/],
    [{ headers: { Authorization: 'x' } }, /with the header Authorization\. .*Access-Control-Allow-Headers/],
  ])('names what the preflight of %j was refused for', async (options, message) => {
    const { url } = await answering(200, '');
    const real = fetch;
    vi.stubGlobal('fetch', (to, init) => (init.method === 'HEAD' ? real(to, init) : Promise.reject(new TypeError())));
    expect(describeError(await failure(request(url, options)))).toMatch(message);
  });

  it.each([
    ['{"a": [1, 2', 'cut-off'],
    ['<html><title>Sign in</title>', 'bad-reply'],
    ['{"a": "text"}', 'bad-reply'],
  ])('refuses %s where JSON with a number is due', async (body, code) => {
    const reply = await request((await answering(200, body)).url);
    expect((await failure(readJson(reply, z.object({ a: z.number() })))).details.code).toBe(code);
  });

  it('refuses an address that is not http, or that holds a password, without repeating the password', async () => {
    expect((await failure(request('data:text/plain,x'))).details.code).toBe('bad-address');
    const { url, seen } = await answering(200, '');
    expect(describeError(await failure(request(url.replace('//', '//me:secret@'))))).not.toContain('secret');
    expect(seen).toEqual([]);
  });
});

describe('Retry-After', () => {
  it('asks again only after the wait', async () => {
    const server = await serving((_, response) =>
      send(response, server.seen.length === 1 ? 429 : 200, 'text/plain', 'ok', { 'Retry-After': '1' }),
    );
    expect((await request(server.url)).status).toBe(200);
    expect(server.seen[1].time - server.seen[0].time).toBeGreaterThanOrEqual(1000);
  });

  it('reports a long wait given as a date, and leaves the host alone meanwhile', async () => {
    const { url, seen } = await answering(503, '', { 'Retry-After': new Date(Date.now() + 600_000).toUTCString() });
    expect(describeError(await failure(request(url)))).toContain('Try again in 10 minutes.');
    await failure(request(`${url}/other`));
    expect(seen).toHaveLength(1);
  });

  it('sits out a whole minute, counting down', async () => {
    vi.useFakeTimers();
    const onProgress = vi.fn();
    noteRetryAfter('http://127.0.0.1:1', '60');
    await Promise.all([
      waitForTurn(new URL('http://127.0.0.1:1'), { onProgress }),
      vi.advanceTimersByTimeAsync(60_000),
    ]);
    const labels = onProgress.mock.calls.map(([{ label }]) => label.replace('127.0.0.1:1 ', ''));
    expect([labels[0], labels.at(-1)]).toEqual(['asks to wait 60 seconds', 'asks to wait 1 second']);
  });

  it('stops after three tries', async () => {
    const { url, seen } = await answering(429, '', { 'Retry-After': '0' });
    expect((await failure(request(url))).details.code).toBe('http-429');
    expect(seen).toHaveLength(3);
  });
});

describe('credentials', () => {
  it('go to their own host, in UTF-8', async () => {
    const { url, seen } = await answering(200, '');
    await request(`${url}/x`, { connection: connectionTo(url, BASIC) });
    expect(seen[0].headers.authorization).toBe(`Basic ${Buffer.from('zoë:open sesame').toString('base64')}`);
  });

  it('do not go to another port', async () => {
    const [own, other] = [await answering(200, ''), await answering(200, '')];
    await request(other.url, { connection: connectionTo(own.url, BASIC) });
    expect(other.seen[0].headers.authorization).toBeUndefined();
  });

  it('do not follow a redirect', async () => {
    const other = await answering(200, '');
    const { url } = await answering(307, '', { Location: other.url });
    expect((await failure(request(url, { connection: connectionTo(url, BASIC) }))).details.code).toBe('redirect');
    expect(other.seen).toEqual([]);
  });

  it('stay out of the reply’s address and of a quoted error', async () => {
    const { url, seen } = await serving((incoming, response) => send(response, 400, 'text/plain', incoming.url));
    const connection = connectionTo(url, { type: 'parameter', name: 'username', value: 'my ishmael' });
    expect((await request(`${url}/?q=1`, { connection, anyStatus: true })).url).toBe(`${url}/?q=1`);
    expect(seen[0].url.searchParams.get('username')).toBe('my ishmael');
    expect((await failure(request(url, { connection }))).message).not.toContain('ishmael');
  });

  it('belong to the saved connection nearest above an address', async () => {
    const save = (url) => saveConnection({ name: url, kind: 'sparql', url, credentials: BASIC });
    const saved = [await save('http://127.0.0.1:1/a'), await save('http://127.0.0.1:1/a/b')];
    expect((await connectionAt('http://127.0.0.1:1/a/b/c')).id).toBe(saved[1].id);
    expect((await connectionAt('http://127.0.0.1:1/ab')).credentials).toBeUndefined();
    for (const { id } of saved) await removeConnection(id);
  });
});

describe('a host without CORS', () => {
  async function setUp(useProxy) {
    const [host, proxy] = [await answering(200, 'direct'), await answering(200, 'by proxy')];
    withoutCors(host.url);
    await networkSettings.set(networkSchema.parse({ useProxy, proxy: `${proxy.url}/?url={url}` }));
    return { host, proxy };
  }

  it('is named as such while the proxy is off', async () => {
    const { host, proxy } = await setUp(undefined);
    expect((await failure(request(host.url))).details.code).toBe('cors');
    expect(proxy.seen).toEqual([]);
  });

  it('is read through the proxy once that is on', async () => {
    const { host, proxy } = await setUp(true);
    const reply = await request(`${host.url}/a?b=c&d`);
    expect([reply.url, await reply.bytes.text()]).toEqual([`${host.url}/a?b=c&d`, 'by proxy']);
    expect(proxy.seen[0].url.searchParams.get('url')).toBe(`${host.url}/a?b=c&d`);
  });

  it('is never sent credentials or a write through the proxy or the relay', async () => {
    const { host, proxy } = await setUp(true);
    launcher.relay = { url: proxy.url, token: 't' };
    await failure(request(host.url, { connection: connectionTo(host.url, BASIC) }));
    await failure(request(host.url, { method: 'POST', body: 'DROP ALL' }));
    expect(proxy.seen).toEqual([]);
  });

  it('is read through the launcher’s relay, which tells the final address', async () => {
    const { host } = await setUp(false);
    const relay = await answering(200, 'by relay', { 'Quadrille-Url': `${host.url}/final` });
    launcher.relay = { url: relay.url, token: 't' };
    await networkSettings.set(networkSchema.parse({ contact: 'desk@example.org' }));
    expect((await request(host.url)).url).toBe(`${host.url}/final`);
    expect(relay.seen[0].url.searchParams.get('contact')).toBe('desk@example.org');
    expect(relay.seen[0].headers.authorization).toBe('Bearer t');
  });

  it.each([
    ['https://p.example/?', 'https://p.example/?http%3A%2F%2Fa%2F%3Fb'],
    ['https://p.example', 'https://p.example/http://a/?b'],
  ])('is appended to the proxy %s', (proxy, expected) => {
    expect(throughProxy(proxy, 'http://a/?b')).toBe(expected);
  });
});

import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch, temporaryFolder } from './testing/launcher.ts';

async function site() {
  const folder = await temporaryFolder();
  const file = join(folder, 'outside.ttl');
  await mkdir(join(folder, 'site'));
  await writeFile(join(folder, 'site', 'index.html'), 'page');
  await writeFile(file, 'outside');
  return { file, ...(await launch({ site: join(folder, 'site'), file, relay: { allowedHosts: [] } })) };
}

test('the site is served on 127.0.0.1 alone, under a policy with no unsafe source', async () => {
  const { call, server } = await site();
  const { text, headers } = await call('/?url=x', { headers: { authorization: undefined } });
  expect([text, server.address().address]).toEqual(['page', '127.0.0.1']);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toContain('unsafe');
});

test.each(['/../outside.ttl', '/%2e%2e/outside.ttl', '/..%2foutside.ttl', '/%', '//', '/%00'])(
  '%s gives nothing outside the site',
  async (path) => {
    const { call } = await site();
    expect((await call(path)).text).not.toContain('outside');
    expect((await call('/')).text).toBe('page');
  },
);

test.each([
  ['token', { authorization: undefined }],
  ['token', { authorization: 'Bearer wrong' }],
  ['host', { host: 'other.example' }],
  ['origin', { origin: 'http://other.example' }],
  ['origin', { origin: 'null' }],
  ['origin', { origin: undefined }],
  ['origin', { origin: undefined, 'sec-fetch-site': 'same-site' }],
])('the file and the relay refuse a wrong %s: %j', async (refusal, headers) => {
  const { call, file } = await site();
  const { etag } = (await call('/launcher/file')).headers;
  const answers = [
    await call('/launcher/file', { headers }),
    await call('/launcher/file', { method: 'PUT', headers: { ...headers, 'if-match': etag }, body: 'new' }),
    await call('/launcher/relay', { headers }),
  ];
  for (const answer of answers) expect(answer).toMatchObject({ status: 403, refusal });
  expect(await readFile(file, 'utf8')).toBe('outside');
});

test('the page’s own GET, which carries no Origin, is accepted', async () => {
  const { call } = await site();
  const headers = { origin: undefined, 'sec-fetch-site': 'same-origin' };
  expect((await call('/launcher/file', { headers })).text).toBe('outside');
});

test('each run has a token of its own', async () => {
  expect((await launch()).token).not.toBe((await launch()).token);
});

test('a port that is in use is named, and no other is taken in its place', async () => {
  const { port } = await launch();
  await expect(launch({ port })).rejects.toThrow(`Port ${port} is in use`);
});

import { send, startServer } from '../../../src/net/testing/loopback.ts';

/**
 * A reverse proxy that asks for a password. Fuseki's own `--passwd` also refuses the browser's CORS preflight, which
 * carries no credentials, so this is how a page reaches a protected Fuseki.
 */
export async function startPasswordGate(target) {
  const account = { user: 'curator', password: crypto.randomUUID() };
  const expected = `Basic ${btoa(`${account.user}:${account.password}`)}`;
  const server = await startServer(async ({ method, headers }, response, url) => {
    if (method === 'OPTIONS') return send(response, 204, 'text/plain');
    if (headers.authorization !== expected) return send(response, 401, 'text/plain', 'Unauthorized');
    const reply = await fetch(target + url.pathname + url.search, {
      method,
      headers: { accept: headers.accept, ...(method === 'POST' && { 'content-type': headers['content-type'] }) },
      body: method === 'POST' ? server.seen.at(-1).body : undefined,
    });
    send(response, reply.status, reply.headers.get('content-type') ?? 'text/plain', await reply.text());
  });
  return { ...server, account };
}

import { once } from 'node:events';
import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { startServer } from '../server.ts';

export async function temporaryFolder() {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'quadrille-')));
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

/** Starts the launcher's server. `call` asks it as its own page would; a header set to undefined is left out. */
export async function launch(options = {}) {
  const running = await startServer({ site: await temporaryFolder(), port: 0, ...options });
  onTestFinished(() => running.server.close().closeAllConnections());
  const { origin, port } = new URL(running.url);
  const send = (path, { method, headers } = {}) => {
    const all = Object.entries({ origin, authorization: `Bearer ${running.token}`, ...headers });
    return request({
      host: '127.0.0.1',
      port,
      path,
      method,
      headers: Object.fromEntries(all.filter(([, value]) => value)),
    });
  };
  const call = async (path, init = {}) => {
    const [response] = await once(send(path, init).end(init.body), 'response');
    const { statusCode: status, headers } = response;
    return { status, headers, refusal: headers['quadrille-refusal'], text: await text(response) };
  };
  return { ...running, port: Number(port), send, call };
}

import { fileURLToPath } from 'node:url';
import { freePort } from '../../support/free-port.ts';
import { javaCommand, NEEDS_JAVA } from './java.ts';
import { startPasswordGate } from './password-gate.ts';
import { request, startServerProcess } from './server-process.ts';
import { inspector } from './sparql-server.ts';

export async function startFuseki() {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const stop = await startServerProcess({
    name: 'Fuseki',
    needs: NEEDS_JAVA,
    readyUrl: `${url}/open/query?query=ASK%7B%7D`,
    prepare() {
      const config = fileURLToPath(new URL('fuseki/config.ttl', import.meta.url));
      const options = ['--localhost', `--port=${port}`, `--config=${config}`];
      return javaCommand('fuseki', 'org.apache.jena.fuseki.main.cmds.FusekiMainCmd', ...options);
    },
  });

  const gate = await startPasswordGate(url);
  const graphStoreUrl = `${url}/open/data`;
  return {
    ...inspector(`${url}/open/query`, `${url}/open/update`),
    graphStoreUrl,
    /** The same data, behind a password. */
    locked: { queryUrl: `${gate.url}/open/query`, updateUrl: `${gate.url}/open/update`, ...gate.account },
    /** Other data, whose default graph is the union of its named graphs. */
    union: inspector(`${url}/union/query`, `${url}/union/update`),
    stop: () => Promise.all([gate.close(), stop()]),
    /** Replaces a named graph, or with `undefined` the default graph, with this Turtle. */
    async load(graph, turtle) {
      const address = `${graphStoreUrl}?${graph ? `graph=${encodeURIComponent(graph)}` : 'default'}`;
      await request(address, { method: 'PUT', body: turtle, headers: { 'content-type': 'text/turtle' } });
    },
  };
}

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from '../../support/free-port.ts';
import { javaCommand, NEEDS_JAVA } from './java.ts';
import { request, startServerProcess } from './server-process.ts';
import { inspector } from './sparql-server.ts';

export async function startFuseki() {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const account = { user: 'curator', password: crypto.randomUUID() };
  const stop = await startServerProcess({
    name: 'Fuseki',
    needs: NEEDS_JAVA,
    readyUrl: `${url}/open/query?query=ASK%7B%7D`,
    prepare(folder) {
      writeFileSync(join(folder, 'users'), `${account.user}: ${account.password}\n`);
      const config = fileURLToPath(new URL('fuseki/config.ttl', import.meta.url));
      const options = ['--localhost', `--port=${port}`, `--config=${config}`, '--passwd=users', '--auth=basic'];
      return javaCommand('fuseki', 'org.apache.jena.fuseki.main.cmds.FusekiMainCmd', ...options);
    },
  });

  const graphStoreUrl = `${url}/open/data`;
  return {
    ...inspector(`${url}/open/query`, `${url}/open/update`),
    graphStoreUrl,
    locked: { queryUrl: `${url}/locked/query`, updateUrl: `${url}/locked/update`, ...account },
    stop,
    /** Replaces a named graph, or with `undefined` the default graph, with this Turtle. */
    async load(graph, turtle) {
      const address = `${graphStoreUrl}?${graph ? `graph=${encodeURIComponent(graph)}` : 'default'}`;
      await request(address, { method: 'PUT', body: turtle, headers: { 'content-type': 'text/turtle' } });
    },
  };
}

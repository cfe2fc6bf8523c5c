import { fileURLToPath } from 'node:url';
import { freePort } from '../../support/free-port.ts';
import { javaCommand, NEEDS_JAVA } from './java.ts';
import { startServerProcess } from './server-process.ts';
import { inspector } from './sparql-server.ts';

/** Its default graph is the union of all its graphs and of the triples that are in none. */
export async function startRdf4j() {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/`;
  const stop = await startServerProcess({
    name: 'RDF4J',
    needs: NEEDS_JAVA,
    readyUrl: `${url}?query=ASK%7B%7D`,
    prepare: () => javaCommand('rdf4j', fileURLToPath(new URL('rdf4j/endpoint.java', import.meta.url)), `${port}`),
  });
  return { ...inspector(url, url), stop };
}

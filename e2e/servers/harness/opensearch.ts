import { fileURLToPath } from 'node:url';
import { freePort } from '../../support/free-port.ts';
import { javaCommand, NEEDS_JAVA } from './java.ts';
import { request, startServerProcess } from './server-process.ts';

export const SHARDS = 3;

export async function startOpenSearch() {
  const [httpPort, transportPort] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${httpPort}`;
  const stop = await startServerProcess({
    name: 'OpenSearch',
    needs: NEEDS_JAVA,
    readyUrl: `${url}/_cluster/health?wait_for_status=yellow&timeout=4s`,
    prepare: (folder) =>
      javaCommand(
        'opensearch',
        fileURLToPath(new URL('opensearch/single-node.java', import.meta.url)),
        `path.home=${folder}`,
        'network.host=127.0.0.1',
        `http.port=${httpPort}`,
        `transport.port=${transportPort}`,
        'discovery.type=single-node',
        'cluster.routing.allocation.disk.threshold_enabled=false',
        'http.cors.enabled=true',
        'http.cors.allow-origin=*',
        'http.cors.allow-headers=Content-Type,Authorization',
      ),
  });

  /** `body` is sent as JSON, or as it is when it is text. Resolves to the parsed reply. */
  async function call(method, path, body) {
    const headers = { 'content-type': 'application/json' };
    const text = typeof body === 'object' ? JSON.stringify(body) : body;
    return JSON.parse(await request(`${url}/${path}`, { method, headers, body: text }));
  }

  // Every index, whoever makes it, gets several shards.
  await call('PUT', '_template/shards', {
    index_patterns: ['*'],
    settings: { number_of_shards: SHARDS, number_of_replicas: 0 },
  });

  return {
    url,
    stop,
    call,
    /** Adds JSON documents to an index, ready to be searched. */
    async load(index, documents) {
      const lines = documents.map((document) => `{"index":{}}\n${JSON.stringify(document)}\n`);
      const reply = await call('POST', `${index}/_bulk?refresh=true`, lines.join(''));
      if (reply.errors) throw new Error(`Loading ${index} failed: ${JSON.stringify(reply.items)}`);
    },
  };
}

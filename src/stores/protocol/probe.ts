import type { Connection } from '../../net/connection.ts';
import { readJson } from '../../net/http.ts';
import { plural } from '../../text/plural.ts';
import { z } from '../../text/schema.ts';
import { callCluster } from './opensearch-client.ts';
import { ask, select } from './sparql-client.ts';

const MOST_GRAPHS = 200;

const clusterSchema = z.object({
  cluster_name: z.string(),
  version: z.object({ number: z.string(), distribution: z.string().optional() }),
});

/** Asks a store or a cluster something harmless, and says what answered. */
export async function probe(connection: Connection, signal?: AbortSignal): Promise<string> {
  if (connection.kind === 'opensearch') {
    const { cluster_name, version } = await readJson(await callCluster(connection, '', { signal }), clusterSchema);
    const engine = version.distribution === 'opensearch' ? 'OpenSearch' : 'Elasticsearch';
    return `${engine} ${version.number} answers, as the cluster “${cluster_name}”.`;
  }
  await ask(connection, 'ASK {}', { signal, fresh: true });
  return 'The endpoint answers queries.';
}

export async function listGraphs(
  connection: Connection,
  signal?: AbortSignal,
): Promise<{ readonly graphs: string[]; readonly summary: string }> {
  const query = `SELECT DISTINCT ?graph WHERE { GRAPH ?graph { ?s ?p ?o } } LIMIT ${MOST_GRAPHS}`;
  const { rows, incomplete } = await select(connection, query, { signal, fresh: true });
  const graphs = rows.flatMap(({ graph }) => (graph?.termType === 'NamedNode' ? [graph.value] : [])).sort();
  const isAll = !incomplete && rows.length < MOST_GRAPHS;
  return { graphs, summary: `${isAll ? '' : 'The first '}${plural(graphs.length, 'named graph')}` };
}

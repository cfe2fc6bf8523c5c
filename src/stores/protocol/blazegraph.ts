import type { Connection } from '../../net/connection.ts';
import type { RequestOptions } from '../../net/http.ts';
import { Problem } from '../../task/problem.ts';
import { ask } from './sparql-client.ts';
import { sparqlIri } from './sparql-text.ts';

// Blazegraph takes RDF at its query address, but not by the Graph Store Protocol. It ignores `graph`, so that a POST
// lands in its default graph, and it refuses a PUT that has no query.

const USUAL_PATH = /\/(blazegraph|bigdata|namespace\/[^/]+)\/sparql\/?$/;
/** Blazegraph takes the triple for a hint and drops it, which leaves a pattern that matches. Others look it up. */
const HINT_QUERY = 'PREFIX hint: <http://www.bigdata.com/queryHints#> ASK { hint:Query hint:optimizer "None" }';

export async function isBlazegraph(connection: Connection): Promise<boolean> {
  const { url, graphStoreUrl = url } = connection;
  if (USUAL_PATH.test(new URL(graphStoreUrl).pathname)) return true;
  if (graphStoreUrl !== url) return false;
  return ask(connection, HINT_QUERY).catch((error: unknown) => {
    // A store that is out of order says so again at the upload.
    if (error instanceof Problem) return false;
    throw error;
  });
}

/** The request that replaces a graph with these N-Triples in one transaction. */
export function replacingUpdate(graph: string | undefined, triples: Blob): RequestOptions {
  const target = graph === undefined ? undefined : `GRAPH ${sparqlIri(graph)}`;
  const data = target ? [`${target} {\n`, triples, '}'] : [triples];
  return {
    method: 'POST',
    headers: { 'Content-Type': 'application/sparql-update; charset=utf-8' },
    body: new Blob([`DROP SILENT ${target ?? 'DEFAULT'} ;\nINSERT DATA {\n`, ...data, '}']),
  };
}

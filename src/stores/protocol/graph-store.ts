import type { Graph } from '../../document/graph.ts';
import type { Connection } from '../../net/connection.ts';
import { type RequestOptions, request } from '../../net/http.ts';
import { blankLabelsIn } from '../../rdf/term-parts.ts';
import { termText } from '../../rdf/term-text.ts';
import { describeError, hasCode, Problem } from '../../task/problem.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { isBlazegraph, replacingUpdate } from './blazegraph.ts';
import { count, WRITE_LIMIT_MS } from './sparql-client.ts';
import { sparqlIri } from './sparql-text.ts';

const MOST_GRAPHS = 100;
const LINES_A_PART = 2000;

export type UploadMode = 'replace' | 'add';

export interface Upload {
  /** None for the store's default graph. */
  readonly graph?: string;
  readonly size: number;
  /** N-Triples. */
  readonly body: Blob;
}

const graphName = (graph: string | undefined): string => graph ?? 'the default graph';

export function sizeInStore(connection: Connection, graph: string | undefined, signal?: AbortSignal): Promise<number> {
  const pattern = graph === undefined ? '?s ?p ?o' : `GRAPH ${sparqlIri(graph)} { ?s ?p ?o }`;
  return count(connection, `SELECT (COUNT(*) AS ?count) WHERE { ${pattern} }`, { signal });
}

/** The protocol sends one graph a request. The document's default graph goes to `home`; the others keep their names. */
export async function uploadsOf(document: Graph, home: string | undefined, signal?: AbortSignal): Promise<Upload[]> {
  const slicer = new Slicer(signal);
  const graphs = new Map<string | undefined, { size: number; parts: Blob[]; lines: string[] }>();
  const blankHomes = new Map<string, string | undefined>();
  if (document.size === 0) graphs.set(home, { size: 0, parts: [], lines: [] });
  for (const quad of document.quads()) {
    if (quad.graph.termType === 'BlankNode') {
      throw new Problem('A graph that is named by a blank node cannot be sent.', { hint: 'Give it an IRI.' });
    }
    const graph = quad.graph.termType === 'DefaultGraph' ? home : quad.graph.value;
    for (const label of blankLabelsIn(quad)) {
      if (blankHomes.has(label) && blankHomes.get(label) !== graph) {
        const message = `The blank node _:${label} is in two graphs, and sending them one by one would split it in two.`;
        throw new Problem(message, { hint: 'Give it an IRI, or load a TriG export into the store.' });
      }
      blankHomes.set(label, graph);
    }
    const entry = graphs.get(graph) ?? { size: 0, parts: [], lines: [] };
    if (graphs.set(graph, entry).size > MOST_GRAPHS) {
      throw new Problem(`The document has more than ${MOST_GRAPHS} graphs.`, {
        hint: 'Load a TriG export into the store.',
      });
    }
    entry.lines.push(`${termText(quad.subject)} ${termText(quad.predicate)} ${termText(quad.object)} .\n`);
    if (++entry.size % LINES_A_PART === 0) entry.parts.push(new Blob([entry.lines.splice(0).join('')]));
    if (entry.size % 256 === 0 && slicer.due) await slicer.pause();
  }
  return Array.from(graphs, ([graph, { size, parts, lines }]) => ({
    graph,
    size,
    body: new Blob([...parts, lines.join('')]),
  }));
}

export function graphStoreAddress({ name, graphStoreUrl }: Connection, parameter: string | undefined): string {
  if (!graphStoreUrl) {
    throw new Problem(`${name} has no Graph Store address.`, { hint: 'Edit the connection, and give it one.' });
  }
  return parameter ? `${graphStoreUrl}${graphStoreUrl.includes('?') ? '&' : '?'}${parameter}` : graphStoreUrl;
}

async function sendGraph(
  connection: Connection,
  { graph, body }: Upload,
  mode: UploadMode,
  toBlazegraph: boolean,
): Promise<void> {
  const send = (parameter: string | undefined, options: RequestOptions): Promise<unknown> =>
    request(graphStoreAddress(connection, parameter), { ...options, connection, timeLimitMs: WRITE_LIMIT_MS });
  const name = graph && encodeURIComponent(graph);
  // N-Triples is Turtle too, and more stores know that name.
  const upload = { headers: { 'Content-Type': 'text/turtle' }, body };
  if (toBlazegraph && mode === 'replace') await send(undefined, replacingUpdate(graph, body));
  else if (toBlazegraph) await send(name && `context-uri=${name}`, { ...upload, method: 'POST' });
  else await send(name ? `graph=${name}` : 'default', { ...upload, method: mode === 'replace' ? 'PUT' : 'POST' });
}

async function doubtAbout(
  connection: Connection,
  { graph, size }: Upload,
  mode: UploadMode,
): Promise<string | undefined> {
  const sent = `After ${plural(size, 'triple')} went to ${graphName(graph)}`;
  try {
    const held = await sizeInStore(connection, graph);
    const isRight = mode === 'replace' ? held === size : held >= size;
    return isRight ? undefined : `${sent}, the store counts ${plural(held, 'triple')} there.`;
  } catch (error) {
    return `${sent}, they could not be counted. ${describeError(error)}`;
  }
}

/** Replaces each graph (PUT) or adds to it (POST), then counts it. Resolves to any doubt that the counts raise. */
export async function sendUploads(
  connection: Connection,
  uploads: readonly Upload[],
  mode: UploadMode,
  { onProgress }: TaskOptions = {},
): Promise<string | undefined> {
  const toBlazegraph = await isBlazegraph(connection);
  const doubts: (string | undefined)[] = [];
  for (const [done, upload] of uploads.entries()) {
    onProgress?.({ label: `Sending ${plural(upload.size, 'triple')}`, done, total: uploads.length });
    try {
      await sendGraph(connection, upload, mode, toBlazegraph);
    } catch (error) {
      if (done === 0 && mode === 'replace' && hasCode(error, 'cors') && error.message.includes('PUT')) {
        const hint = `${error.details.hint} QLever, for one, does not. Adding the document (POST) may work instead.`;
        throw new Problem(error.message, { ...error.details, hint }, { cause: error });
      }
      if (done === 0) throw error;
      const sent = uploads.slice(0, done).map((earlier) => graphName(earlier.graph));
      const message = `Only ${sent.join(', ')} reached the store. ${describeError(error)}`;
      throw new Problem(message, {}, { cause: error });
    }
    doubts.push(await doubtAbout(connection, upload, mode));
  }
  return doubts.filter(Boolean).join(' ') || undefined;
}

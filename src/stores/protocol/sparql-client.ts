import type { Connection } from '../../net/connection.ts';
import { readReply } from '../../net/download.ts';
import { failureOf, type HttpReply, type RequestOptions, readJson, request } from '../../net/http.ts';
import { excerpt, fault, statusFault, wantsBearer } from '../../net/http-faults.ts';
import type { Quad } from '../../rdf/terms.ts';
import { plural } from '../../text/plural.ts';
import { z } from '../../text/schema.ts';
import { type Rows, readRows, resultsSchema } from './sparql-results.ts';

export type CallOptions = Pick<RequestOptions, 'signal' | 'onProgress' | 'timeLimitMs' | 'maxBytes' | 'patient'>;

export interface EndpointOptions extends CallOptions, Pick<RequestOptions, 'watch'> {
  /** Sends the query by POST, so that no cache answers it. */
  readonly fresh?: boolean;
  /** Further protocol parameters, such as `default-graph-uri`. */
  readonly parameters?: Readonly<Record<string, string>>;
}

/** Why a result is not whole, when the endpoint says that it is not. */
export interface Completeness {
  readonly incomplete?: string;
  /** Whether the cause is a cap on rows, which pages get past. */
  readonly isCapped?: boolean;
}

const RESULTS_TYPE = 'application/sparql-results+json';
/** Servers and proxies begin to refuse addresses at about twice this length. */
const LONGEST_ADDRESS = 2000;
/** Giving up on a write leaves its outcome unknown, so it gets far longer than a read. */
export const WRITE_LIMIT_MS = 300_000;

/** How QLever reports a failure. */
const exceptionSchema = z.object({ exception: z.string() });

async function refusal(reply: HttpReply): Promise<Error> {
  const { status } = reply;
  const body = await reply.bytes.slice(0, 20_000).text();
  // Virtuoso repeats the whole request after its message.
  const said = /"exception"\s*:\s*"((?:[^"\\]|\\.)*)"/.exec(body)?.[1] ?? body.split(/\n\s*SPARQL query:/, 1)[0];
  const { host } = new URL(reply.url);
  if (wantsBearer(said)) return statusFault(host, status, said);
  // Stores answer 500 to a query that fails while it runs, too.
  if (status === 500 && said.trim()) return statusFault(host, status, said, 'Check the query, or try again later.');
  if (status !== 400) return failureOf({ ...reply, bytes: new Blob([said]) });
  const message = `${host} did not accept the request: “${excerpt(said)}”.`;
  return fault('http-400', message, 'Check the query, and that the address is the right one of the store’s.');
}

/** Sends a query and resolves to the reply as it came, in the media type asked for. */
export async function sendQuery(
  connection: Connection,
  query: string,
  accept: string,
  { fresh, parameters, ...options }: EndpointOptions = {},
): Promise<HttpReply> {
  const fields = new URLSearchParams({ query, ...parameters });
  const address = new URL(connection.url);
  for (const [name, value] of fields) address.searchParams.append(name, value);
  const common = { ...options, connection, anyStatus: true, headers: { Accept: accept } };
  const reply = await (fresh || address.href.length > LONGEST_ADDRESS
    ? request(connection.url, { ...common, method: 'POST', body: fields, readOnly: true })
    : request(address, common));
  if (!reply.ok) throw await refusal(reply);
  return reply;
}

function completeness({ status, headers, url }: HttpReply, size: number): Completeness {
  const { host } = new URL(url);
  const cap = Number(headers.get('X-SPARQL-MaxRows'));
  if (cap > 0 && size >= cap)
    return { incomplete: `${host} cut the result off at its limit of ${plural(cap, 'row')}.`, isCapped: true };
  const ranOutOfTime = status === 206 || headers.get('X-SQL-State') === 'S1TAT';
  return ranOutOfTime ? { incomplete: `${host} ran out of time, and sent only what it had found by then.` } : {};
}

async function readResults(reply: HttpReply): Promise<z.infer<typeof resultsSchema>> {
  const json = await readJson(reply, z.union([resultsSchema, exceptionSchema]));
  if (!('exception' in json)) return json;
  const message = `${new URL(reply.url).host} could not run the query: “${excerpt(json.exception)}”.`;
  throw fault('bad-reply', message, 'Change the query, or try again later.');
}

export async function select(
  connection: Connection,
  query: string,
  options: EndpointOptions = {},
): Promise<Rows & Completeness> {
  const reply = await sendQuery(connection, query, RESULTS_TYPE, options);
  const json = await readResults(reply);
  if ('boolean' in json) {
    throw fault('bad-reply', `${new URL(reply.url).host} answered yes or no instead of rows.`, 'Use a SELECT query.');
  }
  const { bindings } = json.results;
  return { ...readRows(json.head.vars, bindings), ...completeness(reply, bindings.length) };
}

export async function ask(connection: Connection, query: string, options: EndpointOptions = {}): Promise<boolean> {
  const json = await readResults(await sendQuery(connection, query, RESULTS_TYPE, options));
  // Virtuoso 7.2.5 answers with one row for yes, and none for no.
  return 'boolean' in json ? json.boolean : json.results.bindings.length > 0;
}

/** Runs a CONSTRUCT or DESCRIBE query. */
export async function construct(
  connection: Connection,
  query: string,
  options: EndpointOptions = {},
): Promise<{ readonly quads: Quad[] } & Completeness> {
  const reply = await sendQuery(connection, query, 'text/turtle,application/n-triples;q=0.9,*/*;q=0.5', options);
  const { quads } = await readReply(reply, options);
  return { quads, ...completeness(reply, quads.length) };
}

/** The value of `?count` in a query's one row. A count that was cut short is a fault. */
export async function count(connection: Connection, query: string, options: EndpointOptions = {}): Promise<number> {
  const { rows, incomplete } = await select(connection, query, { ...options, fresh: true });
  if (incomplete) throw fault('cut-off', incomplete, 'Ask for less.');
  const value = Number(rows[0]?.count?.value ?? (rows.length === 0 ? 0 : Number.NaN));
  if (Number.isSafeInteger(value) && value >= 0) return value;
  const message = `${new URL(connection.url).host} answered a COUNT query with no number.`;
  throw fault('bad-reply', message, 'Check that the address is a SPARQL 1.1 endpoint.');
}

/** Sends an update to the connection's update address, or to its query address when it has no other. */
export async function update(connection: Connection, text: string, options: CallOptions = {}): Promise<void> {
  const reply = await request(connection.updateUrl ?? connection.url, {
    timeLimitMs: WRITE_LIMIT_MS,
    ...options,
    connection,
    method: 'POST',
    body: new URLSearchParams({ update: text }),
    anyStatus: true,
  });
  if (!reply.ok) throw await refusal(reply);
}

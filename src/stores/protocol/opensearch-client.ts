import type { Connection } from '../../net/connection.ts';
import { failureOf, type HttpReply, type RequestOptions, readJson, request } from '../../net/http.ts';
import { excerpt, fault } from '../../net/http-faults.ts';
import { errorReason } from '../../profile/readers/error-reason.ts';
import { hasCode, Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';

export interface ClusterCall extends Pick<RequestOptions, 'method' | 'signal' | 'onProgress' | 'readOnly'> {
  /** JSON text, or lines of it for `_bulk`. */
  readonly body?: string;
}

export const errorText = (error: unknown): string => excerpt(errorReason(error));

async function refusal(reply: HttpReply): Promise<Error> {
  const { error } = await readJson(reply, z.object({ error: z.union([z.string(), z.looseObject({})]) }));
  return failureOf({ ...reply, bytes: new Blob([errorText(error)]) });
}

/** An index name, a pattern or a list of them, as one segment of a path. */
export function indexPath(index: string): string {
  if (index === '' || /^[_.]$|^\.\.$|^_(?!all$)|[\s/\\?#"<>|]/.test(index)) {
    const hint = 'A name holds no spaces and none of / \\ ? # " < > |, and does not start with an underscore.';
    throw new Problem(`“${index}” is not the name of an index.`, { hint });
  }
  return encodeURIComponent(index);
}

/** The same, for writing to. */
export function oneIndexPath(index: string): string {
  if (/[A-Z*,]|^_all$/.test(index)) {
    throw new Problem(`“${index}” cannot be published to.`, { hint: 'Give the name of one index, in lower case.' });
  }
  return indexPath(index);
}

/**
 * Calls OpenSearch or Elasticsearch. `path` is relative to the connection's address and may have a query string. An
 * error status rejects with the cluster's own reason; `statusOf` tells which status it was.
 */
export async function callCluster(connection: Connection, path: string, call: ClusterCall = {}): Promise<HttpReply> {
  const type = /(^|\/)_bulk\b/.test(path) ? 'application/x-ndjson' : 'application/json';
  const reply = await request(`${connection.url.replace(/\/+$/, '')}/${path.replace(/^\/+/, '')}`, {
    method: call.body === undefined ? 'GET' : 'POST',
    ...call,
    connection,
    headers: call.body === undefined ? {} : { 'Content-Type': type },
    anyStatus: true,
  }).catch((error: unknown) => {
    if (!hasCode(error, 'cors')) throw error;
    const hint = 'Set http.cors.enabled, http.cors.allow-origin and http.cors.allow-headers there, and restart it.';
    throw fault('cors', error.message, hint, error);
  });
  if (!reply.ok) throw await refusal(reply);
  return reply;
}

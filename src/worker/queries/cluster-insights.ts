import { getConnection } from '../../net/connection-store.ts';
import { statusOf } from '../../net/http-faults.ts';
import type { QueryRecord } from '../../profile/log/record.ts';
import { readInsights } from '../../profile/readers/insights.ts';
import { callCluster } from '../../stores/protocol/opensearch-client.ts';
import { askCluster } from './cluster-search.ts';
import { logForeign } from './query-log.ts';

/** Undefined where the cluster has no such route. It may then take `_insights` for the name of an index. */
async function read(
  id: string,
  list: string,
  parameters: string,
  signal: AbortSignal,
): Promise<QueryRecord[] | undefined> {
  const connection = await getConnection(id);
  try {
    const { json } = await askCluster(connection, `_insights/${list}${parameters}`, [list], { signal });
    return readInsights(json, connection)?.records;
  } catch (error) {
    const status = statusOf(error);
    const isUnknown = status === 400 && /no handler|invalid.index/i.test((error as Error).message);
    if (isUnknown || status === 404 || status === 405) return undefined;
    throw error;
  }
}

/** Puts the cluster's top queries in the log. Undefined where it has no Query Insights. */
export async function readTop(id: string, signal: AbortSignal): Promise<{ read: number; added: number } | undefined> {
  const records = await read(id, 'top_queries', '?type=latency', signal);
  return records && { read: records.length, added: (await logForeign(records)).added };
}

/** Undefined where the cluster does not list them, as before OpenSearch 3.0. */
export function readLive(id: string, signal: AbortSignal): Promise<QueryRecord[] | undefined> {
  return read(id, 'live_queries', '', signal);
}

export async function cancelTask(id: string, task: string): Promise<void> {
  await callCluster(await getConnection(id), `_tasks/${encodeURIComponent(task)}/_cancel`, { method: 'POST' });
}

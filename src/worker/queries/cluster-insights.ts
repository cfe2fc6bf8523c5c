import type { Connection } from '../../net/connection.ts';
import { getConnection } from '../../net/connection-store.ts';
import { statusOf } from '../../net/http-faults.ts';
import { readInsights } from '../../profile/formats/insights.ts';
import { readNodeStats } from '../../profile/formats/node-stats.ts';
import type { QueryRecord } from '../../profile/log/record.ts';
import type { Profile } from '../../profile/profile.ts';
import type { ProfileJson } from '../../profile/readers/fields.ts';
import { callCluster } from '../../stores/protocol/opensearch-client.ts';
import { Problem } from '../../task/problem.ts';
import { askCluster } from './cluster-search.ts';
import { logForeign } from './query-log.ts';

export type InsightsMetric = 'latency' | 'cpu' | 'memory';

/** The addresses of clusters that list live queries, but are too old to keep the finished ones. */
const withoutCache = new Set<string>();

/** Undefined where the cluster has no such route. It may then take `_insights` for the name of an index. */
async function read(
  connection: Connection,
  list: string,
  parameters: string,
  signal: AbortSignal,
): Promise<ProfileJson | undefined> {
  try {
    return (await askCluster(connection, `_insights/${list}?${parameters}`, [list], { signal })).json;
  } catch (error) {
    const status = statusOf(error);
    const isUnknown = status === 400 && /no handler|invalid.index/i.test((error as Error).message);
    if (isUnknown || status === 404 || status === 405) return undefined;
    throw error;
  }
}

/** Puts the cluster's top queries in the log. Undefined where it has no Query Insights. */
export async function readTop(
  id: string,
  metric: InsightsMetric,
  signal: AbortSignal,
): Promise<{ read: number; added: number } | undefined> {
  const connection = await getConnection(id);
  const json = await read(connection, 'top_queries', `type=${metric}`, signal);
  const records = json && readInsights(json, connection)?.records;
  return records && { read: records.length, added: (await logForeign(records)).added };
}

export interface LiveQueries {
  readonly running: readonly QueryRecord[];
  /** How many queries that have lately finished were new to the log. Undefined where the cluster keeps none. */
  readonly finished?: number;
}

/** Asking for the finished queries is what makes a cluster keep them. Undefined before OpenSearch 3.0. */
export async function readLive(
  id: string,
  metric: InsightsMetric,
  signal: AbortSignal,
): Promise<LiveQueries | undefined> {
  const connection = await getConnection(id);
  const asksCache = !withoutCache.has(connection.url);
  try {
    const json = await read(
      connection,
      'live_queries',
      `sort=${metric}${asksCache ? '&use_finished_cache=true' : ''}`,
      signal,
    );
    if (!json) return undefined;
    const [running, finished] = ['live_queries', 'finished_queries'].map(
      (list) => readInsights({ [list]: json[list] }, connection)?.records ?? [],
    );
    const added = finished.length > 0 ? (await logForeign(finished)).added : 0;
    return { running, finished: json.finished_queries ? added : undefined };
  } catch (error) {
    if (!asksCache || statusOf(error) !== 400 || !(error as Error).message.includes('use_finished_cache')) throw error;
    withoutCache.add(connection.url);
    return readLive(id, metric, signal);
  }
}

export async function nodeStatistics(id: string, signal: AbortSignal): Promise<Profile> {
  const connection = await getConnection(id);
  const { json, raw } = await askCluster(connection, '_nodes/stats/indices/search', ['nodes'], { signal });
  const profile = readNodeStats(json);
  if (profile) return { ...profile, details: { Cluster: connection.name, ...profile.details }, raw };
  throw new Problem(`No node of ${connection.name} gave search statistics.`, { hint: 'Check that its nodes are up.' });
}

export async function cancelTask(id: string, task: string): Promise<void> {
  await callCluster(await getConnection(id), `_tasks/${encodeURIComponent(task)}/_cancel`, { method: 'POST' });
}

import { plural } from '../../text/plural.ts';
import { z } from '../../text/schema.ts';
import { describeClusterRequest } from '../log/cluster-request.ts';
import type { QueryRecord, QueryStatus } from '../log/record.ts';
import { amount, anyObject, check, facts, has, millis, nanos, type ProfileJson } from '../readers/fields.ts';
import { type FoundQueries, jsonKeys, ofObject, type ProfileFormat } from '../readers/profile-format.ts';
import { searchPhases } from './search-reply.ts';

const measurement = z.object({ number: amount, count: amount }).optional();
const text = z.string().nullish();

const query = z.object({
  id: text,
  top_n_id: text,
  timestamp: amount,
  start_time: amount,
  status: text,
  failed: z.boolean().optional(),
  is_cancelled: z.boolean().optional(),
  source: z.union([z.string(), anyObject]).nullish(),
  description: text,
  indices: z.array(z.string()).optional(),
  node_id: text,
  search_type: text,
  total_shards: amount,
  labels: anyObject.optional(),
  phase_latency_map: anyObject.optional(),
  measurements: z.object({ latency: measurement, cpu: measurement, memory: measurement }).default({}),
  /** Before 2.17 the measurements stood at the top. */
  latency: millis,
  cpu: nanos,
  memory: amount,
  total_latency_millis: millis,
  total_cpu_nanos: nanos,
  total_memory_bytes: amount,
  coordinator_task: z.object({ node_id: text, description: text }).nullish(),
  shard_tasks: z.array(z.unknown()).optional(),
});

const list = z.array(query).default([]);
const reply = z.object({ top_queries: list, live_queries: list, finished_queries: list });

/** The cluster that a reply was read from. */
export interface InsightsOrigin {
  readonly id: string;
  readonly name: string;
}

/** A grouped measurement holds the total of its runs. */
function mean(measured: z.infer<typeof measurement>, unitsPerMs: number): number | undefined {
  return measured?.number === undefined ? undefined : measured.number / (measured.count || 1) / unitsPerMs;
}

function statusOf({ status, failed, is_cancelled }: z.infer<typeof query>, isLive: boolean): QueryStatus {
  if (is_cancelled || status === 'cancelled') return 'cancelled';
  if (failed || status === 'failed') return 'failed';
  return isLive ? 'running' : 'done';
}

function toRecord(
  item: z.infer<typeof query>,
  from: keyof z.infer<typeof reply>,
  origin?: InsightsOrigin,
): QueryRecord[] {
  const { measurements, source } = item;
  // Top queries give their latency in milliseconds, the others in nanoseconds.
  const ms = item.total_latency_millis ?? mean(measurements.latency, from === 'top_queries' ? 1 : 1e6) ?? item.latency;
  if (ms === undefined) return [];
  const description = item.description ?? item.coordinator_task?.description ?? '';
  const written = typeof source === 'string' ? source : source && JSON.stringify(source);
  const body = written ?? /\bsource\[(.*)\]/s.exec(description)?.[1] ?? '';
  const index = item.indices?.join(',') ?? /\bindices\[(.*?)\]/.exec(description)?.[1] ?? '';
  const runs = measurements.latency?.count ?? 1;
  const isLive = from === 'live_queries';
  return [
    {
      ...describeClusterRequest({ connection: origin?.id, index, body }, origin?.name),
      foreignId: item.top_n_id ?? item.id ?? `${item.node_id}@${item.timestamp}`,
      // A finished query's timestamp is its end.
      startedAt: item.start_time ?? (item.timestamp && item.timestamp - (from === 'finished_queries' ? ms : 0)),
      ms,
      runs: runs > 1 ? runs : undefined,
      status: statusOf(item, isLive),
      phases: searchPhases(item.phase_latency_map),
      cpuMs: item.total_cpu_nanos ?? mean(measurements.cpu, 1e6) ?? item.cpu,
      memoryBytes: item.total_memory_bytes ?? mean(measurements.memory, 1) ?? item.memory,
      details: facts({
        node: item.node_id ?? item.coordinator_task?.node_id,
        search_type: item.search_type,
        total_shards: item.total_shards,
        shard_tasks: item.shard_tasks?.length,
        labels: item.labels,
      }),
    },
  ];
}

/** A reply of `_insights/top_queries` or `_insights/live_queries`. Records without a latency are left out. */
export function readInsights(json: ProfileJson, origin?: InsightsOrigin): FoundQueries | undefined {
  if (!has(json, 'top_queries', 'live_queries', 'finished_queries')) return undefined;
  const lists = check(reply, json, 'a Query Insights reply');
  const names = ['top_queries', 'finished_queries', 'live_queries'] as const;
  const records = names.flatMap((name) => lists[name].flatMap((item) => toRecord(item, name, origin)));
  const untimed = names.reduce((sum, name) => sum + lists[name].length, 0) - records.length;
  return { records, notice: untimed ? `Left out ${plural(untimed, 'query', 'queries')} with no latency.` : undefined };
}

export const format: ProfileFormat = {
  name: 'top or live queries',
  keys: jsonKeys('(?:top|live|finished)_queries'),
  keysBeforeRdf: jsonKeys('top_queries'),
  readJson: ofObject(readInsights),
};

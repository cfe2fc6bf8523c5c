import { z } from '../../text/schema.ts';
import type { ProfileNode } from '../profile.ts';
import { anyObject, facts, has, isObject, nanos, type ProfileJson } from './fields.ts';
import { luceneNode } from './lucene-nodes.ts';

/** `fetch` is an object in Elasticsearch and a list in OpenSearch. */
const nodes = z.preprocess((value) => (isObject(value) ? [value] : (value ?? [])), z.array(luceneNode)).default([]);

const search = z.looseObject({ query: nodes, rewrite_time: nanos, collector: nodes });

const shard = z.looseObject({
  id: z.string().optional(),
  searches: z.array(search).default([]),
  aggregations: nodes,
  fetch: nodes,
  dfs: z.object({ statistics: nodes, knn: z.array(search).default([]) }).nullish(),
});

function section(name: string, children: readonly ProfileNode[], more?: Partial<ProfileNode>): ProfileNode[] {
  return children.length > 0 ? [{ name, role: 'section', children, ...more }] : [];
}

function searchNodes(
  { query, rewrite_time, collector, ...rest }: z.infer<typeof search>,
  isKnn: boolean,
): ProfileNode[] {
  const rewrite: ProfileNode = {
    name: 'Rewrite',
    description: isKnn ? 'the vector search runs here' : undefined,
    totalMs: rewrite_time,
    details: facts(rest),
    children: [],
  };
  return [
    ...(rewrite_time === undefined ? [] : [rewrite]),
    ...section('Query', query),
    ...section('Collectors', collector, { apart: true, description: 'timed separately, in no sum' }),
  ];
}

function shardNode(
  { id, searches, aggregations, fetch, dfs, ...rest }: z.infer<typeof shard>,
  place: number,
): ProfileNode {
  const [, node, index, number] = /^\[(.*?)\]\[(.*)\]\[(\d+)\]$/.exec(id ?? '') ?? [];
  const knn = dfs?.knn.flatMap((one, at) => section(`kNN search ${at + 1}`, searchNodes(one, true))) ?? [];
  return {
    name: index === undefined ? `Shard ${id ?? place + 1}` : `Shard [${index}][${number}]`,
    description: node && `node ${node}`,
    role: 'shard',
    details: facts({ id, ...rest }),
    children: [
      ...section('DFS', [...(dfs?.statistics ?? []), ...knn]),
      // A global aggregation adds a second search.
      ...searches.flatMap((one, at) =>
        at === 0 ? searchNodes(one, false) : section(`Search ${at + 1}`, searchNodes(one, false)),
      ),
      ...section('Aggregations', aggregations),
      ...section('Fetch', fetch),
    ],
  };
}

/** The value of `profile`. */
export const shardProfiles = z
  .object({ shards: z.array(shard).default([]), coordinator: anyObject.optional() })
  .transform(({ shards }) => shards.map(shardNode));

const isStep = (value: unknown): value is ProfileJson =>
  has(value, 'time_in_nanos', 'time', 'breakdown') &&
  (has(value, 'query_type') || (has(value, 'type') && has(value, 'description')) || has(value, 'reason'));
const holdsSteps = (value: unknown): boolean => isStep(Array.isArray(value) ? value[0] : value);
const isSearch = (value: unknown): boolean =>
  has(value, 'rewrite_time') || (isObject(value) && [value.query, value.collector].some(holdsSteps));
const isShard = (value: unknown): boolean =>
  isObject(value) &&
  ((Array.isArray(value.searches) && isSearch(value.searches[0])) ||
    has(value.dfs, 'statistics', 'knn') ||
    [value.aggregations, value.fetch].some(holdsSteps));

/** Puts an excerpt (shards, searches or steps, one or a list) back into the shape of the value of `profile`. */
export function asShardProfiles(value: unknown): ProfileJson | undefined {
  if (has(value, 'shards') && Array.isArray(value.shards)) return value.shards.some(isShard) ? value : undefined;
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.length === 0) return undefined;
  if (list.some(isShard)) return { shards: list };
  if (list.every(isSearch)) return { shards: [{ searches: list }] };
  if (!list.every(isStep)) return undefined;
  if (has(list[0], 'reason')) return { shards: [{ searches: [{ collector: list }] }] };
  if (list[0].type === 'fetch') return { shards: [{ fetch: list }] };
  const isAggregation = has(list[0].breakdown, 'collect') || /Aggregator/.test(String(list[0].type));
  return { shards: [isAggregation ? { aggregations: list } : { searches: [{ query: list }] }] };
}

/** Told by the fields that only one of them writes. */
export function engineOf(profile: unknown): string | undefined {
  const first: unknown = isObject(profile) && Array.isArray(profile.shards) ? profile.shards[0] : undefined;
  if (has(first, 'inbound_network_time_in_millis')) return 'OpenSearch';
  return has(first, 'shard_id', 'dfs', 'fetch') ? 'Elasticsearch' : undefined;
}

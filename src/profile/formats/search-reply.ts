import { plural } from '../../text/plural.ts';
import { z } from '../../text/schema.ts';
import type { Phase, Profile } from '../profile.ts';
import { errorReason } from '../readers/error-reason.ts';
import {
  amount,
  anyObject,
  check,
  facts,
  has,
  isObject,
  millis,
  type ProfileJson,
  toNumber,
} from '../readers/fields.ts';
import { jsonKeys, type ProfileFormat } from '../readers/profile-format.ts';
import { asShardProfiles, engineOf, shardProfiles } from '../readers/shards.ts';
import { EITHER_ENGINE, explainedHits } from './explanations.ts';
import { coordinateSearch, FEDERATE, planner } from './siren.ts';

const PHASE_ORDER = ['can_match', 'dfs_pre_query', 'dfs_query', 'query', 'fetch', 'expand'];

/** A coordinator's phases in the order in which they run. */
export function searchPhases(times: ProfileJson = {}): Phase[] {
  const rank = (name: string): number => (PHASE_ORDER.includes(name) ? PHASE_ORDER.indexOf(name) : PHASE_ORDER.length);
  return Object.entries(times)
    .map(([name, value]) => ({ name, ms: toNumber(value) ?? -1 }))
    .filter(({ ms }) => ms >= 0)
    .sort((a, b) => rank(a.name) - rank(b.name));
}

const reply = z.object({
  took: millis,
  timed_out: z.boolean().optional(),
  terminated_early: z.boolean().optional(),
  phase_took: anyObject.optional(),
  _shards: z
    .object({ total: amount, failed: amount, skipped: amount, failures: z.array(z.unknown()).optional() })
    .optional(),
  hits: z
    .object({
      total: z.union([z.object({ value: amount, relation: z.string().optional() }), amount]).optional(),
      hits: z.array(z.unknown()).default([]),
    })
    .optional(),
  profile: shardProfiles.optional(),
  planner: planner.optional(),
  coordinate_search: coordinateSearch.optional(),
});

function whyIncomplete({ timed_out, terminated_early, _shards, planner }: z.infer<typeof reply>): string | undefined {
  const { failed = 0, total = failed, failures = [] } = _shards ?? {};
  const cause = failures.length > 0 ? `: ${errorReason(failures[0])}` : '';
  const reasons = [
    timed_out && 'The search timed out.',
    terminated_early && 'The search stopped collecting early.',
    failed > 0 && `${failed} of ${plural(total, 'shard')} failed${cause}.`,
    planner?.isTruncated && 'The planner truncated the result.',
  ];
  return reasons.filter(Boolean).join(' ') || undefined;
}

/** Any search reply, with whatever it has of a profile, explanations, phase times and join statistics. */
export function searchReplyProfile(json: ProfileJson): Profile {
  const read = check(reply, json, 'a search reply');
  const total = typeof read.hits?.total === 'object' ? read.hits.total : { value: read.hits?.total };
  const hits = explainedHits(read.hits?.hits ?? []);
  const siren = read.planner ? FEDERATE : read.coordinate_search && 'Siren Join';
  return {
    engine: siren ?? engineOf(json.profile) ?? (read.phase_took ? 'OpenSearch' : EITHER_ENGINE),
    // Federate's `took` covers only the last search of its plan.
    totalMs: read.planner?.totalMs ?? read.took,
    phases: searchPhases(read.phase_took),
    roots: [...(read.planner?.roots ?? []), ...(read.coordinate_search ?? []), ...(read.profile ?? [])],
    rows: total.value,
    hasMoreRows: total.relation === 'gte' || undefined,
    incomplete: whyIncomplete(read),
    hits: hits.length > 0 ? hits : undefined,
    details: facts({
      'Hit count': total.relation === 'gte' ? 'a lower bound' : undefined,
      'Skipped shards': read._shards?.skipped || undefined,
      'Last search (ms)': read.planner && read.took,
      node: read.planner?.node,
    }),
  };
}

/** A search reply that has something to show, or an excerpt of one. */
function readSearchReply(value: unknown): Profile | undefined {
  const excerpt = asShardProfiles(value);
  if (excerpt) return searchReplyProfile({ profile: excerpt });
  if (!isObject(value)) return undefined;
  if (has(value, 'query_plan') && has(value, 'took_in_millis', 'timestamp'))
    return searchReplyProfile({ planner: value });
  if (Array.isArray(value.actions) && has(value.actions[0], 'relations')) {
    return searchReplyProfile({ coordinate_search: value });
  }
  const hits = isObject(value.hits) && Array.isArray(value.hits.hits) ? value.hits.hits : [];
  const hasParts =
    has(value.profile, 'shards') ||
    has(value.planner, 'query_plan', 'took_in_millis', 'is_pruned', 'is_truncated') ||
    has(value, 'coordinate_search', 'phase_took') ||
    hits.some((hit) => has(hit, '_explanation'));
  return hasParts ? searchReplyProfile(value) : undefined;
}

export const format: ProfileFormat = {
  name: 'an Elasticsearch or OpenSearch reply with a profile or explanations',
  keys: jsonKeys(
    'timed_out|_shards|shards|phase_took|root_cause',
    'time_in_nanos|rewrite_time|query_type|breakdown',
    'planner|coordinate_search|terms_encoding',
  ),
  keysBeforeRdf: jsonKeys('_shards', 'timed_out', 'time_in_nanos'),
  readJson: readSearchReply,
};

import { z } from '../../text/schema.ts';
import { formatBytes } from '../format.ts';
import type { Profile, ProfileNode } from '../profile.ts';
import { amount, check, facts, has, millis, type ProfileJson } from '../readers/fields.ts';
import { jsonKeys, ofObject, type ProfileFormat } from '../readers/profile-format.ts';

export const FEDERATE = 'Siren Federate';

const timestamp = z.object({ took_in_millis: millis }).optional();
const cost = z.object({ io: amount, network: amount }).optional();

const task: z.ZodType<ProfileNode> = z
  .looseObject({
    type: z.string(),
    request: z.unknown().optional(),
    row_count: amount,
    cumulative_cost: cost,
    took_in_millis: millis,
    timestamp,
    failures: z.array(z.object({ type: z.string().optional(), reason: z.string().nullish() })).default([]),
    get children() {
      return z.array(task).default([]);
    },
  })
  .transform(({ type, request, row_count, took_in_millis, timestamp, failures, children, ...rest }): ProfileNode => {
    const { io, network } = rest.cumulative_cost ?? {};
    return {
      name: type,
      description: typeof request === 'string' ? request : undefined,
      totalMs: took_in_millis ?? timestamp?.took_in_millis,
      estimatedRows: row_count,
      estimatedCost: io === undefined && network === undefined ? undefined : (io ?? 0) + (network ?? 0),
      incomplete:
        failures.map((failure) => [failure.type, failure.reason].filter(Boolean).join(': ')).join('; ') || undefined,
      details: facts(rest),
      children,
    };
  });

/** The `planner` block that Federate adds to a search reply. */
export const planner = z
  .object({
    node: z.string().optional(),
    is_pruned: z.boolean().optional(),
    is_truncated: z.boolean().optional(),
    took_in_millis: millis,
    timestamp,
    query_plan: task.optional(),
  })
  .transform((block) => ({
    node: block.node,
    totalMs: block.took_in_millis ?? block.timestamp?.took_in_millis,
    isTruncated: Boolean(block.is_truncated || block.is_pruned),
    roots: block.query_plan ? [block.query_plan] : [],
  }));

/** A reply of Federate's explain API, or its bare plan. Nothing ran, so its rows are estimates. */
function readFederatePlan(json: ProfileJson): Profile | undefined {
  const isBare = has(json, 'physical_plan', 'cumulative_cost');
  // A plan with times is the `planner` block of a search reply.
  if (!isBare && (!has(json, 'query_plan') || has(json, 'took_in_millis', 'timestamp'))) return undefined;
  const { node, roots } = check(planner, isBare ? { query_plan: json } : json, 'a Siren Federate plan');
  return { engine: FEDERATE, planOnly: true, phases: [], roots, details: facts({ node }) };
}

const relation = z
  .object({ indices: z.array(z.string()).nullish(), field: z.string() })
  .transform(({ indices, field }) => (indices?.length ? `${indices.join(',')}.${field}` : field));

const join = z
  .looseObject({
    relations: z.object({ from: relation, to: relation }),
    size: amount,
    size_in_bytes: amount,
    is_pruned: z.boolean().optional(),
    took: millis,
  })
  .transform(
    ({ relations, size, size_in_bytes, took, ...rest }): ProfileNode => ({
      name: 'Filter join',
      description: `${relations.from} → ${relations.to}`,
      totalMs: took,
      rows: size,
      incomplete: rest.is_pruned ? 'its terms were pruned at the maxTermsPerShard limit' : undefined,
      details: facts({ size_in_bytes, 'Filter size': size_in_bytes && formatBytes(size_in_bytes), ...rest }),
      children: [],
    }),
  );

/** The `coordinate_search` block of Siren Join. A join's rows are the terms of its filter. */
export const coordinateSearch = z.object({ actions: z.array(join) }).transform(({ actions }) => actions);

export const format: ProfileFormat = {
  name: 'a Siren plan',
  keys: jsonKeys('query_plan', 'physical_plan'),
  readJson: ofObject(readFederatePlan),
};

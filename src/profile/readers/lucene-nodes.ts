import { z } from '../../text/schema.ts';
import { formatMs } from '../format.ts';
import type { ProfileFacts, ProfileNode, ProfilePart } from '../profile.ts';
import { anyObject, facts, millis, nanos, type ProfileJson, toNumber } from './fields.ts';

const SLICE_STATISTIC = /^(?:max|min|avg)_/;
const MULTI_TERM = /MultiTerm|Wildcard|Prefix|Fuzzy|Regexp|Automaton|BlendedTerm/;

/** `score` is nanoseconds, `score_count` is calls, and `max_score` is the slowest slice's share of `score`. */
function readBreakdown(breakdown: ProfileJson): ProfilePart[] {
  const ms = (key: string): number | undefined => {
    const value = toNumber(breakdown[key]);
    return value === undefined || value < 0 ? undefined : value / 1e6;
  };
  const parts: ProfilePart[] = [];
  for (const name of Object.keys(breakdown)) {
    if (SLICE_STATISTIC.test(name) && name.slice(4) in breakdown) continue;
    if (name.endsWith('_count')) {
      const timed = name.slice(0, -'_count'.length);
      const isPaired = timed in breakdown || (timed === 'initialize' && 'initialise' in breakdown);
      if (!isPaired) parts.push({ name, count: toNumber(breakdown[name]) });
      continue;
    }
    // Elasticsearch 5 spells the time "initialise" and its count "initialize_count".
    const count = toNumber(breakdown[name === 'initialise' ? 'initialize_count' : `${name}_count`]);
    const part = { name, ms: ms(name), count };
    const maxMs = ms(`max_${name}`);
    parts.push(
      maxMs === undefined ? part : { ...part, slices: { minMs: ms(`min_${name}`), meanMs: ms(`avg_${name}`), maxMs } },
    );
  }
  return parts;
}

function termsBelow(nodes: readonly ProfileNode[], terms: Set<string | undefined> = new Set()): number {
  for (const node of nodes) {
    if (node.name === 'TermQuery') terms.add(node.description);
    termsBelow(node.children, terms);
  }
  return terms.size;
}

const text = z.string().optional();
const IN_COLUMNS = /^(?:type|query_type|name|description|lucene|reason|time_in_nanos|time|breakdown|children)$/;
const SLICE_TIMES = new Map([
  ['reduce_time_in_nanos', 'Reducing the slices'],
  ['min_slice_time_in_nanos', 'Quickest slice'],
  ['avg_slice_time_in_nanos', 'Mean slice'],
  ['max_slice_time_in_nanos', 'Slowest slice'],
]);

/** Whatever else a checked node says. Its times are milliseconds by now. */
function otherFacts(node: ProfileJson, javaName?: string): ProfileFacts | undefined {
  const keys = Object.keys(node).filter((key) => !IN_COLUMNS.test(key) && node[key] !== undefined);
  if (keys.length === 0 && !javaName) return undefined;
  const others = keys.map((key) =>
    SLICE_TIMES.has(key) ? [SLICE_TIMES.get(key), formatMs(node[key] as number)] : [key, node[key]],
  );
  return facts({ class: javaName, ...Object.fromEntries(others) });
}

/** A query, collector, aggregation or fetch step. Elasticsearch 2 says `query_type` and `lucene`. */
export const luceneNode: z.ZodType<ProfileNode> = z
  .looseObject({
    type: text,
    query_type: text,
    name: text,
    description: text,
    lucene: text,
    reason: text,
    time_in_nanos: nanos,
    time: millis,
    reduce_time_in_nanos: nanos,
    min_slice_time_in_nanos: nanos,
    avg_slice_time_in_nanos: nanos,
    max_slice_time_in_nanos: nanos,
    breakdown: anyObject.nullish(),
    get children() {
      return z.array(luceneNode).nullish();
    },
  })
  .refine((node) => node.type ?? node.query_type ?? node.name, 'expected a step with a "type" or a "name"')
  .transform((node): ProfileNode => {
    const { type, query_type, name, description, lucene, reason, time_in_nanos, time, breakdown, children } = node;
    const javaName = (type ?? query_type ?? name) as string;
    const shortName = javaName.replace(/^(?:[a-z]\w*\.)+(?=[A-Z])/, '');
    const parts = breakdown ? readBreakdown(breakdown) : undefined;
    const counted = parts?.filter((part) => part.count !== undefined && part.ms !== undefined) ?? [];
    return {
      name: shortName,
      description: description ?? lucene ?? reason,
      totalMs: time_in_nanos ?? time,
      calls: counted.length > 0 ? counted.reduce((sum, { count = 0 }) => sum + count, 0) : undefined,
      breakdown: parts,
      expandedTerms: (children && MULTI_TERM.test(shortName) && termsBelow(children)) || undefined,
      details: otherFacts(node, shortName === javaName ? undefined : javaName),
      children: children ?? [],
    };
  });

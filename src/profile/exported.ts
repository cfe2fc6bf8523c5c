import { Problem } from '../task/problem.ts';
import { z } from '../text/schema.ts';
import type { Explanation, Profile, ProfileNode } from './profile.ts';
import { check, type ProfileJson } from './readers/fields.ts';

const FORMAT = 'quadrille-profile';
const VERSION = 1;

const measure = z.number().nonnegative().optional();
const text = z.string().optional();
const flag = z.boolean().optional();
const details = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).optional();
const spread = { minMs: measure, meanMs: measure, maxMs: measure };

const node: z.ZodType<ProfileNode> = z.object({
  name: z.string(),
  description: text,
  totalMs: measure,
  ownMs: measure,
  calls: measure,
  rows: measure,
  estimatedRows: measure,
  estimatedCost: measure,
  breakdown: z
    .array(z.object({ name: z.string(), ms: measure, count: measure, slices: z.object(spread).optional() }))
    .optional(),
  details,
  expandedTerms: measure,
  crossProduct: flag,
  cached: flag,
  role: z.enum(['shard', 'section']).optional(),
  apart: flag,
  incomplete: text,
  get children() {
    return z.array(node).default([]);
  },
});

const explanation: z.ZodType<Explanation> = z.object({
  value: z.union([z.number(), z.nan()]).default(Number.NaN),
  description: z.string(),
  get details() {
    return z.array(explanation).default([]);
  },
});

const timing = z.object({
  name: z.string(),
  runs: measure,
  ...spread,
  deviationMs: measure,
  percentiles: z.array(z.object({ rank: z.number(), ms: z.number() })),
  perSecond: measure,
  samples: z.array(z.number()).optional(),
  details,
});

const verdict = z.object({ where: z.string(), valid: z.boolean(), text: z.string() });

const file = z.object({
  profile: z.object({
    engine: z.string(),
    query: text,
    totalMs: measure,
    phases: z.array(z.object({ name: z.string(), ms: z.number().default(0) })).default([]),
    roots: z.array(node).default([]),
    rows: measure,
    hasMoreRows: flag,
    incomplete: text,
    planOnly: flag,
    details,
    hits: z.array(z.object({ title: z.string(), matched: z.boolean(), explanation })).optional(),
    validation: z.object({ valid: z.boolean(), verdicts: z.array(verdict) }).optional(),
    timings: z.array(timing).optional(),
    raw: text,
    isRawText: flag,
  }),
});

/** JSON has no Infinity or NaN, and an engine's estimate may be either: such a number is left out. */
export function exportProfile(profile: Profile): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, profile }, (_key, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? undefined : value,
  );
}

export function readExported(json: ProfileJson): Profile | undefined {
  if (json.format !== FORMAT) return undefined;
  if (json.version !== VERSION) {
    throw new Problem(
      `This profile has format version ${String(json.version)}, and only ${VERSION} can be read here.`,
      {
        hint: 'Open it in the version of Quadrille that exported it.',
      },
    );
  }
  return check(file, json, 'an exported profile').profile;
}

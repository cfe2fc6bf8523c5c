import { z } from '../../text/schema.ts';
import type { Profile, Timing } from '../profile.ts';
import { amount, check, facts, isObject, millis, type ProfileJson, toNumber } from '../readers/fields.ts';
import { jsonKeys, ofObject, type ProfileFormat } from '../readers/profile-format.ts';

const summary = z.looseObject({
  total_queries: amount,
  statistics: z.looseObject({ min: millis, max: millis, mean: millis, std_dev: millis, qps: amount }),
});

const reply = z.object({ status: z.string().optional(), competitors: z.record(z.string(), z.object({ summary })) });

function timing(name: string, { statistics, total_queries, ...rest }: z.infer<typeof summary>): Timing {
  const percentiles = Object.entries(statistics).flatMap(([key, value]) => {
    // 99.9 is written `percentile_99_9`.
    const rank = /^percentile_(\d+(?:[._]\d+)?)$/.exec(key)?.[1];
    const ms = toNumber(value);
    return rank && ms !== undefined ? [{ rank: Number(rank.replace('_', '.')), ms }] : [];
  });
  return {
    name,
    runs: total_queries,
    minMs: statistics.min,
    meanMs: statistics.mean,
    maxMs: statistics.max,
    deviationMs: statistics.std_dev,
    perSecond: statistics.qps,
    percentiles: percentiles.sort((a, b) => a.rank - b.rank),
    details: facts({ millis_per_hit: statistics.millis_per_hit, ...rest }),
  };
}

/** A result of the `_bench` API. In a request, `competitors` is a list. */
function readBench(json: ProfileJson): Profile | undefined {
  if (!isObject(json.competitors)) return undefined;
  const { status = 'complete', competitors } = check(reply, json, 'a _bench result');
  return {
    engine: 'Elasticsearch _bench',
    phases: [],
    roots: [],
    timings: Object.entries(competitors).map(([name, competitor]) => timing(name, competitor.summary)),
    incomplete: status.toLowerCase() === 'complete' ? undefined : `The benchmark's status is "${status}".`,
  };
}

export const format: ProfileFormat = {
  name: 'a _bench result',
  keys: jsonKeys('competitors'),
  readJson: ofObject(readBench),
};

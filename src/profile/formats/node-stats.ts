import { groupBy } from '../../rdf/group-by.ts';
import { plural } from '../../text/plural.ts';
import { formatMs } from '../format.ts';
import type { Profile, ProfileNode } from '../profile.ts';
import { facts, isObject, type ProfileJson, toNumber } from '../readers/fields.ts';
import { jsonKeys, ofObject, type ProfileFormat } from '../readers/profile-format.ts';
import { searchPhases } from './search-reply.ts';

/** One node's running totals for a phase. */
interface Counter {
  readonly node: string;
  readonly phase: string;
  readonly ms: number;
  readonly runs: number;
}

const member = (value: unknown, key: string): ProfileJson =>
  isObject(value) && isObject(value[key]) ? value[key] : {};
const meanOf = (counters: readonly Counter[]): number =>
  counters.reduce((sum, { ms }) => sum + ms, 0) / counters.reduce((sum, { runs }) => sum + runs, 0);

function counter(node: string, phase: string, time: unknown, total: unknown): Counter[] {
  const [ms, runs] = [toNumber(time), toNumber(total)];
  return ms !== undefined && ms >= 0 && runs !== undefined && runs > 0 ? [{ node, phase, ms, runs }] : [];
}

/** `_nodes/stats`. OpenSearch counts whole requests by phase, if asked to; both engines count the work of each shard. */
export function readNodeStats(json: ProfileJson): Profile | undefined {
  const nodes = Object.entries(member(json, 'nodes'))
    .map(([id, node]) => ({
      name: isObject(node) && typeof node.name === 'string' ? node.name : id,
      search: member(member(node, 'indices'), 'search'),
    }))
    .filter(({ search }) => Object.keys(search).length > 0);
  if (nodes.length === 0) return undefined;
  const ofRequests = nodes.flatMap(({ name, search }) =>
    Object.keys(member(search, 'request')).flatMap((phase) => {
      const { time_in_millis, total } = member(search.request, phase);
      return counter(name, phase, time_in_millis, total);
    }),
  );
  const ofShards = nodes.flatMap(({ name, search }) =>
    ['query', 'fetch'].flatMap((phase) =>
      counter(name, phase, search[`${phase}_time_in_millis`], search[`${phase}_total`]),
    ),
  );
  const [counters, unit] = ofRequests.length > 0 ? [ofRequests, 'request'] : [ofShards, 'shard operation'];
  const byPhase = groupBy(counters, ({ phase }) => phase);
  const { took, ...means } = Object.fromEntries(Array.from(byPhase, ([phase, all]) => [phase, meanOf(all)]));
  const phases = searchPhases(means);
  const roots = phases.map(({ name, ms }): ProfileNode => {
    const all = byPhase.get(name) ?? [];
    const calls = all.reduce((sum, { runs }) => sum + runs, 0);
    const details = facts(Object.fromEntries(all.map((one) => [`Mean on ${one.node}`, formatMs(meanOf([one]))])));
    return { name, description: `mean of ${plural(calls, unit)}`, totalMs: ms, calls, details, children: [] };
  });
  return {
    engine: 'Node statistics',
    totalMs: took,
    phases,
    roots,
    details: { Nodes: nodes.length, Times: roots.length > 0 ? 'means since each node started' : 'no search has run' },
  };
}

export const format: ProfileFormat = {
  name: 'node statistics',
  keys: jsonKeys('_nodes', 'query_time_in_millis'),
  readJson: ofObject(readNodeStats),
};

import { groupBy } from '../../rdf/group-by.ts';
import { ascending, percentile, sum } from '../statistics.ts';
import { type QueryKind, type QueryRecord, ranToEnd } from './record.ts';

export interface ShapeGroup<T extends QueryRecord> {
  readonly key: string;
  readonly count: number;
  readonly totalMs: number;
  readonly meanMs: number;
  /** Absent where a cluster gave only the mean of several runs. */
  readonly p95Ms?: number;
  /** Means over the runs for which a cluster reported them. */
  readonly cpuMs?: number;
  readonly memoryBytes?: number;
  /** The slowest of them, or the one that took most of what they are ranked by. */
  readonly example: T;
}

export type TopRanking = 'meanMs' | 'p95Ms' | 'totalMs' | 'count' | QueryResource;
type QueryResource = 'cpuMs' | 'memoryBytes';

export const isResource = (by: TopRanking): by is QueryResource => by === 'cpuMs' || by === 'memoryBytes';

export function shapeKey({ kind, shape }: QueryRecord): string {
  return `${kind}\n${shape}`;
}

function meanUse(records: readonly QueryRecord[], resource: QueryResource): number | undefined {
  const known = records.filter((record) => record[resource] !== undefined);
  if (known.length === 0) return undefined;
  return sum(known.map((one) => (one[resource] ?? 0) * (one.runs ?? 1))) / sum(known.map(({ runs = 1 }) => runs));
}

function toGroup<T extends QueryRecord>(key: string, records: readonly T[], by: TopRanking): ShapeGroup<T> {
  const size = (record: T): number => record[isResource(by) ? by : 'ms'] ?? 0;
  const count = sum(records.map(({ runs = 1 }) => runs));
  const totalMs = sum(records.map(({ ms, runs = 1 }) => ms * runs));
  return {
    key,
    count,
    totalMs,
    meanMs: totalMs / count,
    p95Ms: count === records.length ? percentile(ascending(records.map(({ ms }) => ms)), 95) : undefined,
    cpuMs: meanUse(records, 'cpuMs'),
    memoryBytes: meanUse(records, 'memoryBytes'),
    example: records.reduce((worst, record) => (size(record) > size(worst) ? record : worst)),
  };
}

/** Only queries that ran to their end count: the time of the others says how soon they were stopped. */
export function topShapes<T extends QueryRecord>(
  records: readonly T[],
  size: number,
  by: TopRanking = 'meanMs',
  keyOf: (record: T) => string = shapeKey,
): ShapeGroup<T>[] {
  return Array.from(groupBy(records.filter(ranToEnd), keyOf), ([key, group]) => toGroup(key, group, by))
    .filter((group) => !isResource(by) || group[by] !== undefined)
    .sort((a, b) => (b[by] ?? b.meanMs) - (a[by] ?? a.meanMs))
    .slice(0, size);
}

export interface PhaseTotal {
  readonly kind: QueryKind;
  readonly name: string;
  readonly count: number;
  readonly ms: number;
}

/** A grouped record has the phases of one of its runs, and counts as that one. */
export function phaseTotals(records: readonly QueryRecord[]): PhaseTotal[] {
  const phases = records.flatMap(({ kind, phases }) => phases.map((phase) => ({ kind, ...phase })));
  return Array.from(groupBy(phases, ({ kind, name }) => `${kind}\n${name}`).values(), (group) => ({
    ...group[0],
    count: group.length,
    ms: sum(group.map(({ ms }) => ms)),
  })).sort((a, b) => b.ms - a.ms);
}

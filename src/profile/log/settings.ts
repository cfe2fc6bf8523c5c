import type { QueryRecord } from './record.ts';

/** Stored. A key may be added, with its default here; none may change its meaning. */
export const DEFAULT_SETTINGS = {
  topSize: 10,
  /** By kind, the time from which a query is marked slow. */
  searchSlowMs: 200,
  sparqlSlowMs: 1000,
  fetchSlowMs: 3000,
  clusterSlowMs: 500,

  newShape: true,
  newShapeMs: 100,
  newShapeAfter: 5,

  regression: true,
  regressionPercent: 50,
  regressionMs: 20,
  regressionBaseline: 5,

  spike: true,
  spikeFactor: 5,
  spikeMs: 250,
  spikeCpuMs: 1000,
  spikeMemoryMb: 100,

  cancellations: true,
  cancellationCount: 3,
  cancellationMinutes: 5,
};

export type LogSettings = Readonly<typeof DEFAULT_SETTINGS>;

export function isSlow(record: QueryRecord, settings: LogSettings): boolean {
  return record.ms >= settings[`${record.kind}SlowMs`];
}

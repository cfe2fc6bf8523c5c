import type { Phase, Profile, ProfileFacts } from '../profile.ts';

export const QUERY_KINDS = ['search', 'sparql', 'fetch', 'cluster'] as const;
export type QueryKind = (typeof QUERY_KINDS)[number];

export const KIND_LABELS: Readonly<Record<QueryKind, string>> = {
  search: 'Search',
  sparql: 'SPARQL',
  fetch: 'Fetch',
  cluster: 'Cluster',
};

/** `running` is a cluster's live query as it was when the list was read. */
export const STATUSES = ['done', 'incomplete', 'failed', 'cancelled', 'running'] as const;
export type QueryStatus = (typeof STATUSES)[number];

export interface QueryDescription {
  readonly kind: QueryKind;
  /** What the user typed. Never holds credentials. */
  readonly text: string;
  /** The structure and predicates without the values; the log groups by it. */
  readonly shape: string;
  /** Where it ran: "document", "library", a preset's label or a host. */
  readonly target: string;
  /** JSON from which the kind's runner can run it again; undefined if it cannot be. Never holds credentials. */
  readonly request: unknown;
  /** True when it runs on another machine. Timing runs then allow some concurrency and fewer iterations. */
  readonly remote?: boolean;
}

/** One run of a query, ours or a cluster's. */
export interface QueryRecord extends QueryDescription {
  /** Milliseconds since 1970. */
  readonly startedAt?: number;
  /** The mean, where the record stands for several runs. */
  readonly ms: number;
  /** How many runs a cluster grouped into this record. */
  readonly runs?: number;
  readonly status: QueryStatus;
  /** Why it failed or is incomplete. */
  readonly message?: string;
  readonly rows?: number;
  /** Counting stopped at `rows`. */
  readonly hasMoreRows?: boolean;
  readonly phases: readonly Phase[];
  readonly cpuMs?: number;
  readonly memoryBytes?: number;
  readonly details?: ProfileFacts;
  /** Set on a record that a cluster made. It is the same whenever that record is read, so none is logged twice. */
  readonly foreignId?: string;
}

export interface LogEntry extends QueryRecord {
  /** Sorts in the order of arrival. */
  readonly id: string;
  /** The length of its stored profile. Absent when it has none, or no longer has. */
  readonly profileSize?: number;
}

/** Whether its time is that of a query that ran to its end. */
export function ranToEnd({ status }: QueryRecord): boolean {
  return status === 'done' || status === 'incomplete';
}

/** What can be shown of a run that has no profile of its own. */
export function outlineProfile(record: QueryRecord): Profile {
  const { kind, text, ms, phases, rows, status, message, details, target, runs, cpuMs, memoryBytes } = record;
  const stopped: Partial<Record<QueryStatus, string>> = {
    cancelled: 'The query was cancelled.',
    running: 'The query was still running.',
    failed: `The query failed: ${message}`,
  };
  const numbers = Object.entries({ 'Mean of runs': runs, 'CPU (ms)': cpuMs, 'Memory (bytes)': memoryBytes });
  return {
    engine: KIND_LABELS[kind],
    query: text,
    totalMs: ms,
    phases,
    roots: phases.map(({ name, ms: totalMs }) => ({ name, description: 'phase', totalMs, children: [] })),
    rows,
    hasMoreRows: record.hasMoreRows,
    incomplete: stopped[status] ?? message,
    details: { Target: target, ...Object.fromEntries(numbers.filter(([, value]) => value !== undefined)), ...details },
  };
}

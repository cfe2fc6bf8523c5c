import type { Quad, Term } from '../rdf/terms.ts';

export interface RemoteRows {
  readonly rows: readonly Readonly<Record<string, Term | undefined>>[];
  /** Why the server's answer is not whole, when it is not. */
  readonly incomplete?: string;
}

/** How `SERVICE` and `LOAD` reach the outside. Comunica's own HTTP actors are never used. */
export interface Network {
  select(endpoint: string, query: string, signal: AbortSignal): Promise<RemoteRows>;
  load(url: string, signal: AbortSignal): Promise<readonly Quad[]>;
}

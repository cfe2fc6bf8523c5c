import type { Connection } from '../../net/connection.ts';
import { statusOf } from '../../net/http-faults.ts';
import type { ProfileNode } from '../../profile/profile.ts';
import type { CallOptions } from '../../stores/protocol/sparql-client.ts';
import { describeError, Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { Stopped } from '../budget.ts';
import type { QueryParts } from './query-parts.ts';

/** An endpoint, as one query talks to it. */
export class Endpoint {
  readonly host: string;
  /** The stages so far, for the profile. */
  readonly steps: ProfileNode[] = [];

  constructor(
    readonly connection: Connection,
    readonly options: CallOptions,
  ) {
    this.host = new URL(connection.url).host;
  }

  /** Times a stage. `work` calls `received` for each reply that brings rows. */
  async step<T>(name: string, work: (received: (rows: number) => void) => Promise<T>): Promise<T> {
    const start = performance.now();
    const tally: { calls?: number; rows?: number } = {};
    try {
      return await work((rows) =>
        Object.assign(tally, { calls: (tally.calls ?? 0) + 1, rows: (tally.rows ?? 0) + rows }),
      );
    } finally {
      this.steps.push({ name, description: this.host, totalMs: performance.now() - start, ...tally, children: [] });
    }
  }
}

/** Where the pages of a result go. They start again from its beginning. */
export interface Sink<T> {
  readonly maxRows: number;
  add(items: readonly T[]): Promise<void> | void;
}

/** What came of making sure of a result. With neither field, it is whole. */
export interface Verdict {
  /** Why it is known not to be whole. */
  readonly incomplete?: string;
  /** Why it is not known to be. */
  readonly doubt?: string;
}

/** Whether a server that says nothing may have cut a result off here: at 50, 100, 250, 10,000, 65,536 and so on. */
export const looksLikeCap = (size: number): boolean =>
  size > 0 && (size % 50 === 0 || (size >= 1024 && Number.isInteger(Math.log2(size))));

/** The verdict when checking or paging has failed. `shortfall` is what had been learnt of the result by then. */
export function verdictOn(error: unknown, { host }: Endpoint, shortfall: string | undefined): Verdict {
  if (!(error instanceof Problem)) throw error;
  // The advice on a refused query does not hold for one that Quadrille wrote.
  const reason = statusOf(error) ? error.message : describeError(error);
  if (shortfall) return { incomplete: `${shortfall} Reading it again in checked pages did not finish. ${reason}` };
  if (error instanceof Stopped)
    return { incomplete: `${reason} It is not known whether ${host} sent the whole result.` };
  return { doubt: `Whether ${host} sent the whole result could not be checked. ${error.message}` };
}

/** Throws for a result that is not worth starting on, or whose pages would not fit together. */
export function requirePageable({ isRandom }: QueryParts, total: number, most: number): void {
  if (isRandom) {
    throw new Problem('RAND, UUID, STRUUID and BNODE give other values on every page.', {
      hint: 'Leave them out, or ask for less.',
    });
  }
  if (total > most) throw new Problem(`It is past the cap of ${plural(most, 'row')}.`, { hint: 'Narrow the query.' });
}

import type { Connection } from '../../net/connection.ts';
import { fault } from '../../net/http-faults.ts';
import { hasBlankNode } from '../../rdf/term-parts.ts';
import { Problem } from '../../task/problem.ts';
import { grouped, plural } from '../../text/plural.ts';
import { type CallOptions, select } from './sparql-client.ts';
import type { Rows } from './sparql-results.ts';

const PAGE_ROWS = 20_000;

export interface Page {
  readonly limit: number;
  readonly offset: number;
  /**
   * Asks for the ORDER BY in a subquery, and the LIMIT outside it. Virtuoso sorts only 10,000 rows for a LIMIT, but
   * keeps the order of a subquery, which SPARQL does not promise.
   */
  readonly sortsInside: boolean;
}

/** Reads one result in sorted pages, however few rows the store gives at a time. */
export class Pager {
  replies = 0;

  private readonly host: string;
  private repliesWithLabels = 0;
  private sortsInside = false;

  constructor(
    private readonly connection: Connection,
    private readonly options: CallOptions,
  ) {
    this.host = new URL(connection.url).host;
  }

  /** The pages of a query that was counted at `size` rows. Fails on blank nodes that could not be told apart. */
  async *read(queryOf: (page: Page) => string, size: number, pageRows: number = PAGE_ROWS): AsyncGenerator<Rows> {
    for (let offset = 0; offset < size; ) {
      // One row more than is due shows that the count was too low.
      const result = await this.page(queryOf, Math.min(pageRows, size - offset) + 1, offset);
      if (result.rows.length === 0) return;
      this.replies++;
      const hasLabels = result.rows.some((row) => Object.values(row).some((term) => term && hasBlankNode(term)));
      if (hasLabels && !result.hasLastingLabels && ++this.repliesWithLabels > 1) {
        const message = `The blank nodes in this data do not fit in one reply from ${this.host}, and cannot be matched up between replies.`;
        throw fault('cut-off', message, 'Ask for less, or have the store’s row limit raised.');
      }
      yield result;
      offset += result.rows.length;
    }
  }

  /** Fails unless the rows received are as many as were counted before, and, after several pages, as are counted now. */
  async confirm(received: number, total: number, recount: () => Promise<number>): Promise<void> {
    const expected = this.replies > 1 ? await recount() : total;
    if (received === total && expected === total) return;
    const message = `${this.host} counts ${plural(expected, 'row')} but sent ${grouped(received)}: it cut the result short, or the data changed meanwhile.`;
    throw fault('cut-off', message, 'Try again, or ask for less.');
  }

  private async page(queryOf: (page: Page) => string, limit: number, offset: number): Promise<Rows> {
    const { connection, options, sortsInside } = this;
    try {
      return await select(connection, queryOf({ limit, offset, sortsInside }), {
        ...options,
        fresh: true,
        patient: true,
      });
    } catch (error) {
      if (sortsInside || !(error instanceof Problem && error.message.includes('SR353'))) throw error;
      this.sortsInside = true;
      return this.page(queryOf, limit, offset);
    }
  }
}

import { type Quad, type TermKey, termKey } from '../../rdf/terms.ts';
import type { SolutionRow } from '../../stores/protocol/sparql-results.ts';
import type { QueryBudget } from '../budget.ts';
import { ResultTable, TRIPLE_COLUMNS } from '../results/result-table.ts';
import type { Sink } from './endpoint.ts';
import { keysOf } from './whole-select.ts';

/** One reading of a result, from its first row. */
export interface Edition<T> extends Sink<T> {
  readonly table: ResultTable;
  add(items: readonly T[]): Promise<void>;
}

/** The units of work in reading one term from a reply. */
const TERM_COST = 20;

/**
 * An endpoint's result may be read three times: while it arrives, when it has arrived, and in pages. Each reading fills
 * a table of its own, which is shown once it has caught up. So the rows on screen never shrink, and never mix readings.
 */
export class Editions {
  shown: ResultTable | undefined;

  constructor(
    private readonly budget: QueryBudget,
    private readonly onTable?: (table: ResultTable) => void,
  ) {}

  ofRows(variables: readonly string[]): Edition<SolutionRow> {
    return this.start(variables, (row: SolutionRow) => keysOf(row, variables));
  }

  /** It holds each triple once, as some servers do not. */
  ofTriples(): Edition<Quad> {
    const seen = new Set<string>();
    return this.start(TRIPLE_COLUMNS, ({ subject, predicate, object }: Quad) => {
      const keys = [subject, predicate, object].map(termKey);
      const key = keys.join(' ');
      if (seen.has(key)) return undefined;
      seen.add(key);
      return keys;
    });
  }

  private start<T>(columns: readonly string[], rowOf: (item: T) => (TermKey | undefined)[] | undefined): Edition<T> {
    const { budget } = this;
    const table = new ResultTable(columns);
    const add = async (items: readonly T[]): Promise<void> => {
      try {
        for (const item of items) {
          const row = rowOf(item);
          if (row) table.add(row);
          if (budget.spend(TERM_COST * columns.length)) await budget.pause();
        }
      } finally {
        if (table !== this.shown && table.size >= (this.shown?.size ?? 0)) {
          this.shown = table;
          this.onTable?.(table);
        }
      }
    };
    return { table, maxRows: table.maxRows, add };
  }
}

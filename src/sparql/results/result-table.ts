import { type Quad, quadOf, type Term, type TermKey, termFromKey } from '../../rdf/terms.ts';
import { plural } from '../../text/plural.ts';
import { Stopped } from '../budget.ts';
import { MAX_RESULT_ROWS, MAX_RESULT_VALUES } from '../limits.ts';

export const TRIPLE_COLUMNS: readonly string[] = ['subject', 'predicate', 'object'];

/** The rows of a result. They are kept as keys, which are the document's own strings, so a value costs a pointer. */
export class ResultTable {
  size = 0;
  readonly maxRows: number;

  private readonly keys: (TermKey | undefined)[] = [];

  constructor(
    readonly columns: readonly string[],
    maxRows: number = MAX_RESULT_ROWS,
  ) {
    this.maxRows = Math.min(maxRows, Math.floor(MAX_RESULT_VALUES / columns.length));
  }

  /** Throws `Stopped` for a row beyond the cap. Undefined is an unbound value. */
  add(row: readonly (TermKey | undefined)[]): void {
    if (this.size === this.maxRows) {
      throw new Stopped(
        `Stopped at the cap of ${plural(this.maxRows, 'row')}.`,
        'Narrow the query, or page it with LIMIT and OFFSET.',
      );
    }
    for (const key of row) this.keys.push(key);
    this.size++;
  }

  row(index: number): (Term | undefined)[] {
    const width = this.columns.length;
    return this.keys
      .slice(index * width, (index + 1) * width)
      .map((key) => (key === undefined ? key : termFromKey(key)));
  }

  *rows(from: number = 0, to: number = this.size): Generator<(Term | undefined)[]> {
    for (let index = from; index < Math.min(to, this.size); index++) yield this.row(index);
  }

  /** For a table of `TRIPLE_COLUMNS`. */
  *triples(): Generator<Quad> {
    for (const row of this.rows()) yield quadOf(...(row as [Term, Term, Term]));
  }
}

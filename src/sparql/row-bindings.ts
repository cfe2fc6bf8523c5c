import type { Bindings } from '@comunica/types';
import type { Variable } from '@rdfjs/types';
import { NO_TERM } from '../document/term-id.ts';
import { factory, type Term } from '../rdf/terms.ts';
import type { QueryTerms } from './data/query-terms.ts';
import type { Batch, BatchFrame } from './steps/batch.ts';

export type BindingsReader = (batch: Batch, at: number) => Bindings;

/**
 * The part of `Bindings` that Comunica's forms and expressions use. Its own class builds an immutable map for each
 * row, which takes longer than finding the row does.
 */
class RowBindings implements Pick<Bindings, 'type' | 'get' | 'has' | 'map'> {
  readonly type = 'bindings';

  constructor(
    private readonly columns: ReadonlyMap<string, number>,
    private readonly terms: readonly (Term | undefined)[],
  ) {}

  get(variable: Variable | string): Term | undefined {
    const column = this.columns.get(typeof variable === 'string' ? variable : variable.value);
    return column === undefined ? undefined : this.terms[column];
  }

  has(variable: Variable | string): boolean {
    return this.get(variable) !== undefined;
  }

  map(replace: (term: Term, variable: Variable) => Term): Bindings {
    const terms = this.terms.slice();
    for (const [name, column] of this.columns) terms[column] &&= replace(terms[column], factory.variable(name));
    return new RowBindings(this.columns, terms) as unknown as Bindings;
  }

  *[Symbol.iterator](): Iterator<[Variable, Term]> {
    for (const [name, column] of this.columns)
      if (this.terms[column]) yield [factory.variable(name), this.terms[column]];
  }
}

/** Turns a row of ids into bindings of these variables. */
export function bindingsReader(names: readonly string[], frame: BatchFrame, terms: QueryTerms): BindingsReader {
  const columns = new Map(names.map((name, column) => [name, column]));
  const slots = names.map(frame.slot);
  return (batch, at) => {
    const row = slots.map((slot) => (batch[at + slot] === NO_TERM ? undefined : terms.term(batch[at + slot])));
    return new RowBindings(columns, row) as unknown as Bindings;
  };
}

import type { Bindings, BindingsStream, IQuerySource, MetadataBindings } from '@comunica/types';
import { MetadataValidationState } from '@comunica/utils-metadata';
import { AsyncIterator } from 'asynciterator';
import { factory } from '../rdf/terms.ts';
import type { Operation } from './algebra.ts';
import type { QueryBudget } from './budget.ts';
import { type BindingsReader, bindingsReader } from './row-bindings.ts';
import type { Batch } from './steps/batch.ts';
import type { Step, StepScope } from './steps/step.ts';

/** A plan's rows as a stream. On a failure it just ends, and leaves the reason with the budget. */
class PlanStream extends AsyncIterator<Bindings> {
  private batch: Batch = new Int32Array(0);
  private at = 0;
  private isFetching = false;

  constructor(
    private readonly batches: AsyncGenerator<Batch>,
    private readonly width: number,
    private readonly bindingsAt: BindingsReader,
    private readonly budget: QueryBudget,
  ) {
    super();
    this.readable = true;
  }

  override read(): Bindings | null {
    if (this.closed) return null;
    if (this.at < this.batch.length) {
      this.at += this.width;
      return this.bindingsAt(this.batch, this.at - this.width);
    }
    this.readable = false;
    if (!this.isFetching) void this.fetch();
    return null;
  }

  private async fetch(): Promise<void> {
    this.isFetching = true;
    try {
      const next = await this.batches.next();
      if (next.done) return this.close();
      [this.batch, this.at, this.isFetching] = [next.value, 0, false];
      this.readable = true;
    } catch (error) {
      this.budget.stop(error);
      this.close();
    }
  }
}

/** An operation that Comunica hands to our source, which answers it with these variables of the plan's rows. */
export function sourceOperation(scope: StepScope, step: Step, names: readonly string[]): Operation {
  const { frame, terms, budget } = scope;
  const bindingsAt = bindingsReader(names, frame, terms);
  const metadata: MetadataBindings = {
    state: new MetadataValidationState(),
    cardinality: { type: 'estimate', value: step.rows },
    variables: names.map((name) => ({ variable: factory.variable(name), canBeUndef: !step.certain.has(name) })),
  };
  const source: Pick<IQuerySource, 'getSelectorShape' | 'queryBindings'> = {
    getSelectorShape: async () => ({ type: 'operation', operation: { operationType: 'wildcard' } }),
    queryBindings() {
      const stream = new PlanStream(step.open(frame.unit()), frame.width, bindingsAt, budget);
      stream.setProperty('metadata', metadata);
      return stream as BindingsStream;
    },
  };
  return { type: 'plan', metadata: { scopedSource: { source } } } as unknown as Operation;
}

import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';
import { type Algebra, variableExpression } from '../algebra.ts';
import type { Aggregator } from '../comunica.ts';
import type { StepScope } from '../steps/step.ts';
import { FAILED } from './evaluators.ts';

/** One aggregate for all groups, which are numbered from 0. An id may be `FAILED`. */
export interface Accumulator {
  add(group: number, id: TermId): void;
  result(group: number): TermId;
}

const INTEGER = factory.namedNode(`${XSD}integer`);
const AGGREGATOR_BYTES = 200;

function count({ terms }: StepScope): Accumulator {
  const counts: number[] = [];
  return {
    add(group, id) {
      while (counts.length <= group) counts.push(0);
      if (id !== FAILED) counts[group]++;
    },
    result: (group) => terms.id(factory.literal(String(counts[group] ?? 0), INTEGER)),
  };
}

/** MIN and MAX follow the order of ORDER BY. Comunica's own aggregators refuse anything but literals. */
function extreme({ evaluators }: StepScope, sign: 1 | -1): Accumulator {
  const order = evaluators.termOrder;
  const best: TermId[] = [];
  return {
    add(group, id) {
      while (best.length <= group) best.push(NO_TERM);
      const held = best[group];
      if (held === FAILED) return;
      if (held === NO_TERM || id === FAILED || sign * order.compare(order.key(id), order.key(held)) > 0)
        best[group] = id;
    },
    result: (group) => (best[group] === FAILED ? NO_TERM : (best[group] ?? NO_TERM)),
  };
}

async function byComunica(aggregate: Algebra.BoundAggregate, scope: StepScope): Promise<Accumulator> {
  const { terms, budget, evaluators } = scope;
  const pristine = await evaluators.aggregator({ ...aggregate, expression: variableExpression('value') });
  /** By group; null once a value has failed, which leaves the group's result unbound. */
  const aggregators: (Aggregator | null)[] = [];
  return {
    add(group, id) {
      while (aggregators.length <= group) {
        budget.hold(AGGREGATOR_BYTES);
        // Asking the bus for each group costs more than the sums do. An aggregator's state is its own property.
        aggregators.push(Object.create(pristine));
      }
      if (id === FAILED) aggregators[group] = null;
      else if (aggregate.aggregator === 'group_concat') budget.hold(32 + terms.key(id).length);
      try {
        aggregators[group]?.putTerm(terms.term(id));
      } catch {
        // In SPARQL a value of the wrong type makes the aggregate unbound, and the query goes on.
        aggregators[group] = null;
      }
    },
    result(group) {
      const term = group < aggregators.length ? aggregators[group]?.termResult() : pristine.termResult();
      return term ? terms.id(term) : NO_TERM;
    },
  };
}

export async function accumulatorFor(aggregate: Algebra.BoundAggregate, scope: StepScope): Promise<Accumulator> {
  const { aggregator } = aggregate;
  if (aggregator === 'count') return count(scope);
  if (aggregator === 'min' || aggregator === 'max') return extreme(scope, aggregator === 'max' ? 1 : -1);
  return byComunica(aggregate, scope);
}

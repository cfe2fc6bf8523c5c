import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { type Algebra, intersection, mentioned, union } from '../algebra.ts';
import { expressionText, variablesText } from '../algebra-text.ts';
import { TupleIndex } from '../data/tuple-index.ts';
import { accumulatorFor } from '../expressions/accumulators.ts';
import { type Batch, BatchWriter, isHidden } from './batch.ts';
import { EXPRESSION_COST } from './computed.ts';
import { Step, type StepScope } from './step.ts';

/** One aggregate of a run. `groups` holds the number of each row's group. */
interface Aggregation {
  add(batch: Batch, groups: Int32Array): Promise<void>;
  result(group: number): TermId;
}

function aggregation(scope: StepScope, input: Step, aggregate: Algebra.BoundAggregate): () => Promise<Aggregation> {
  const { frame, budget, evaluators } = scope;
  const { expression, distinct } = aggregate;
  const evaluate = expression.subType === 'wildcard' ? undefined : evaluators.value(expression, frame);
  const visible = [...input.possible].filter((name) => !isHidden(name)).map(frame.slot);
  return async () => {
    const accumulator = await accumulatorFor(aggregate, scope);
    // For DISTINCT: the group and the value, or under `*` the group and the whole row.
    const tuple = new Int32Array(evaluate ? 2 : visible.length + 1);
    const seen = distinct ? new TupleIndex([...tuple.keys()], budget) : undefined;
    return {
      async add(batch, groups) {
        const ids = await evaluate?.(batch);
        for (let row = 0; row < groups.length; row++) {
          const id = ids ? ids[row] : 1;
          if (id === NO_TERM) continue;
          if (seen) {
            tuple[0] = groups[row];
            if (ids) tuple[1] = id;
            else for (let i = 0; i < visible.length; i++) tuple[i + 1] = batch[row * frame.width + visible[i]];
            if (!seen.isNew(tuple, 0)) continue;
          }
          accumulator.add(groups[row], id);
        }
      },
      result: accumulator.result,
    };
  };
}

/** `aggregates` are the operation's own, with any EXISTS in them answered by `input`. */
export function group(
  scope: StepScope,
  input: Step,
  operation: Algebra.Group,
  aggregates: Algebra.BoundAggregate[],
): Step {
  const { frame, budget, prefixes } = scope;
  const keys = mentioned(operation.variables);
  const keySlots = [...keys].map(frame.slot);
  const results = aggregates.map(({ variable }) => variable.value);
  const resultSlots = results.map(frame.slot);
  const starters = aggregates.map((aggregate) => aggregation(scope, input, aggregate));
  const texts = operation.aggregates.map((one) => `${expressionText(one, prefixes)} AS ?${one.variable.value}`);
  return new Step(scope, {
    name: 'Group',
    description: [texts.join(', '), keys.size > 0 && `by ${variablesText(keys)}`].filter(Boolean).join(' '),
    children: [input],
    holds: input,
    rows: keys.size > 0 ? Math.min(input.rows, scope.frame.distinctValues(keys)) : 1,
    ownCost: input.rows * aggregates.reduce((sum, one) => sum + (one.aggregator === 'count' ? 1 : EXPRESSION_COST), 2),
    certain: intersection(keys, input.certain),
    possible: union(keys, results),
    async *run(seed) {
      const { width } = frame;
      const aggregations = await Promise.all(starters.map((begin) => begin()));
      const groups = new TupleIndex(keySlots, budget);
      const unit = frame.unit();
      // With no GROUP BY there is one group even when there are no rows.
      if (keys.size === 0) groups.add(unit, 0);
      for await (const batch of input.open(seed)) {
        const numbers = new Int32Array(batch.length / width);
        for (let row = 0; row < numbers.length; row++) numbers[row] = groups.add(batch, row * width);
        for (const one of aggregations) await one.add(batch, numbers);
      }
      const writer = new BatchWriter(width);
      for (let number = 0; number < groups.size; number++) {
        writer.start(unit, 0);
        for (const [i, slot] of keySlots.entries()) writer.bind(slot, groups.tuples[number * keySlots.length + i]);
        for (const [i, slot] of resultSlots.entries()) writer.bind(slot, aggregations[i].result(number));
        writer.keep();
        if (writer.isFull) yield writer.take();
      }
      yield writer.take();
    },
  });
}

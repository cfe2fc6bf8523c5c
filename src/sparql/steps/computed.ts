import { NO_TERM } from '../../document/term-id.ts';
import { type Expression, mentioned, union } from '../algebra.ts';
import { expressionText } from '../algebra-text.ts';
import { FAILED } from '../expressions/evaluators.ts';
import { keepRows } from './batch.ts';
import { Step, type StepScope } from './step.ts';

export const EXPRESSION_COST = 20;
/** The share of rows that a filter is taken to pass. */
const SELECTIVITY = 1 / 3;

/** An expression whose EXISTS parts `input` answers in hidden variables, and the expression as it was written. */
export interface Prepared {
  readonly input: Step;
  readonly expression: Expression;
  readonly written: Expression;
}

export function filter(scope: StepScope, { input, expression, written }: Prepared): Step {
  const { frame } = scope;
  const test = scope.evaluators.test(expression, frame);
  return new Step(scope, {
    name: 'Filter',
    description: expressionText(written, scope.prefixes),
    children: [input],
    rows: input.rows * SELECTIVITY,
    ownCost: input.rows * EXPRESSION_COST,
    async *run(seed) {
      const { width } = frame;
      for await (const batch of input.open(seed)) {
        const truths = await test(batch);
        yield keepRows(batch, width, (at) => truths[at / width] === 1);
      }
    },
  });
}

/** BIND, and an expression in SELECT. A failed expression leaves the variable unbound. */
export function extend(scope: StepScope, { input, expression, written }: Prepared, name: string): Step {
  const { frame } = scope;
  const slot = frame.slot(name);
  const evaluate = scope.evaluators.value(expression, frame);
  const isSafe = expression.subType === 'term' && [...mentioned(expression)].every((used) => input.certain.has(used));
  return new Step(scope, {
    name: 'Bind',
    description: `${expressionText(written, scope.prefixes)} AS ?${name}`,
    children: [input],
    rows: input.rows,
    ownCost: input.rows * (expression.subType === 'term' ? 1 : EXPRESSION_COST),
    certain: isSafe && expression.term.termType !== 'Quad' ? union(input.certain, [name]) : input.certain,
    possible: union(input.possible, [name]),
    async *run(seed) {
      const { width } = frame;
      for await (const batch of input.open(seed)) {
        const ids = await evaluate(batch);
        // Inside EXISTS the outer row may bind the variable already, and then the two must agree.
        yield keepRows(batch, width, (at) => {
          const id = ids[at / width];
          if (id === NO_TERM || id === FAILED) return true;
          batch[at + slot] ||= id;
          return batch[at + slot] === id;
        });
      }
    },
  });
}

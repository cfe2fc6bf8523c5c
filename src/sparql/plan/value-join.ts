// Two patterns that only `FILTER(a = b)` connects would be a cross product. Instead each side gets a hidden variable
// that is the same wherever the values could be equal, and they are joined on that. The filter still has the last word.

import { NO_TERM } from '../../document/term-id.ts';
import { factory, type Term } from '../../rdf/terms.ts';
import {
  type Expression,
  hasExistence,
  intersection,
  isOperator,
  isRepeatable,
  isSubset,
  mentioned,
  type Names,
  union,
} from '../algebra.ts';
import { expressionText } from '../algebra-text.ts';
import { FAILED } from '../expressions/evaluators.ts';
import { typeName } from '../functions/atom.ts';
import { equalityClass } from '../functions/comparisons.ts';
import { keepRows } from '../steps/batch.ts';
import { EXPRESSION_COST } from '../steps/computed.ts';
import { hashJoin } from '../steps/hash-join.ts';
import { Step, type StepScope, start } from '../steps/step.ts';
import type { Operand } from './join-order.ts';

const classOf = (term: Term): string =>
  term.termType === 'Literal'
    ? equalityClass({ text: term.value, type: typeName(term.datatype.value), language: term.language })
    : term.value;

function keyed(scope: StepScope, input: Step, expression: Expression, name: string): Step {
  const { frame, terms } = scope;
  const slot = frame.slot(name);
  const evaluate = scope.evaluators.value(expression, frame);
  return new Step(scope, {
    name: 'JoinKey',
    description: expressionText(expression, scope.prefixes),
    children: [input],
    rows: input.rows,
    ownCost: input.rows * EXPRESSION_COST,
    certain: union(input.certain, [name]),
    possible: union(input.possible, [name]),
    async *run(seed) {
      for await (const batch of input.open(seed)) {
        const ids = await evaluate(batch);
        yield keepRows(batch, frame.width, (at) => {
          const id = ids[at / frame.width];
          if (id === NO_TERM || id === FAILED) return false;
          batch[at + slot] = terms.id(factory.literal(classOf(terms.term(id))));
          return true;
        });
      }
    },
  });
}

/** The pattern, joined by value where one of the conditions equates it with the rows so far and no variable does. */
export function joinedByValue(scope: StepScope, pattern: Operand, conditions: ReadonlySet<Expression>): Operand {
  const isOver = (side: Expression, names: Names): boolean =>
    mentioned(side).size > 0 && isSubset(mentioned(side), names);
  const link = (input: Step): Expression[] | undefined => {
    if (input.rows <= 1 || intersection(pattern.names, input.possible).size > 0) return undefined;
    return [...conditions]
      .flatMap((one) =>
        one.subType === 'operator' && isOperator(one, '=', 'sameterm') && isRepeatable(one) && !hasExistence(one)
          ? [one.args, one.args.toReversed()]
          : [],
      )
      .find(([ours, theirs]) => isOver(ours, input.certain) && isOver(theirs, pattern.names));
  };
  return {
    ...pattern,
    isLinkedTo: (input) => link(input) !== undefined,
    joinTo(input) {
      const sides = link(input);
      if (!sides) return pattern.joinTo(input);
      const name = scope.frame.hidden(sides);
      const right = keyed(scope, pattern.joinTo(start(scope)), sides[1], name);
      return hashJoin(scope, keyed(scope, input, sides[0], name), right, Math.max(input.rows, right.rows));
    },
  };
}

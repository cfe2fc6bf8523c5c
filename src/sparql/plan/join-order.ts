import type { Quad } from '../../rdf/terms.ts';
import { type Algebra, intersection, mentioned, type Names, type Operation } from '../algebra.ts';
import { hashJoin } from '../steps/hash-join.ts';
import { Pattern } from '../steps/lookup.ts';
import { Path } from '../steps/path.ts';
import { service } from '../steps/service.ts';
import { isUnit, type Step, type StepScope, start } from '../steps/step.ts';
import { standIn, unpack } from '../steps/triple-term.ts';
import { withoutGraphClause } from './graph-clause.ts';

const MANY_ROWS = 1000;

/** One operand of a join. */
export interface Operand {
  readonly names: Names;
  /** The rows to expect from it for one row that binds these variables. */
  fanOut(bound: Names): number;
  joinTo(input: Step): Step;
  /** Whether a filter ties it to these rows, although they share no variable. */
  isLinkedTo?(input: Step): boolean;
  /** Set for what must wait until the others have bound their variables. */
  readonly isLast?: boolean;
}

/** The operands of nested joins and basic graph patterns, as one list. */
export function operandsOf(scope: StepScope, operation: Operation): Operation[] {
  if (operation.type === 'join') return operation.input.flatMap((part) => operandsOf(scope, part));
  if (operation.type === 'graph') return operandsOf(scope, withoutGraphClause(scope, operation));
  if (operation.type === 'bgp') return operation.patterns;
  return operation.type === 'nop' ? [] : [operation];
}

/** A triple pattern or a path. It is joined by index lookups or by a hash join, whichever is estimated to cost less. */
export function patternOperand(scope: StepScope, written: Algebra.Pattern | Algebra.Path): Operand {
  const operation = { ...written, subject: standIn(scope, written.subject), object: standIn(scope, written.object) };
  const packed = (['subject', 'object'] as const).filter((end) => operation[end] !== written[end]);
  const matcher = operation.type === 'path' ? new Path(scope, operation) : new Pattern(scope, operation);
  const names = mentioned(operation);
  return {
    names,
    fanOut: (bound) => matcher.fanOut(bound),
    joinTo(input) {
      let joined = matcher.lookUp(input);
      const shared = intersection(names, input.possible);
      // A row that leaves a shared variable unbound would have to be tried against the whole table.
      const canHash =
        !isUnit(input) && operation.type === 'pattern' && [...shared].every((name) => input.certain.has(name));
      if (canHash) {
        const hashed = hashJoin(scope, input, matcher.lookUp(start(scope)), joined.rows);
        if (hashed.cost < joined.cost) joined = hashed;
      }
      return packed.reduce((step, end) => unpack(scope, step, written[end] as Quad), joined);
    },
  };
}

/**
 * A SERVICE comes last, so that the document's rows can narrow it. But one that was written first is taken to be
 * narrow already, and is asked once rather than for each batch of very many rows.
 */
export function serviceOperand(scope: StepScope, operation: Algebra.Service, isWrittenFirst: boolean): Operand {
  return {
    names: mentioned(operation),
    fanOut: () => 1,
    isLast: true,
    joinTo: (input) =>
      isWrittenFirst && input.rows > MANY_ROWS && operation.name.termType !== 'Variable'
        ? hashJoin(scope, input, service(scope, start(scope), operation), input.rows)
        : service(scope, input, operation),
  };
}

/**
 * Joins the operands one at a time. Next is always the one that adds the fewest rows, among those that share a
 * variable with the rows so far, if any do. `afterEach` may add the filters that have become testable.
 */
export function joinInOrder(operands: readonly Operand[], input: Step, afterEach: (step: Step) => Step): Step {
  const waiting = new Set(operands);
  let step = input;
  while (waiting.size > 0) {
    const bound = step.possible;
    const ranked = Array.from(waiting, (operand) => {
      const fanOut = operand.fanOut(bound);
      const isConnected =
        fanOut <= 1 || [...operand.names].some((name) => bound.has(name)) || operand.isLinkedTo?.(step);
      return { operand, tier: operand.isLast ? 2 : isConnected ? 0 : 1, fanOut };
    });
    const { operand } = ranked.reduce((best, one) =>
      (one.tier - best.tier || one.fanOut - best.fanOut) < 0 ? one : best,
    );
    waiting.delete(operand);
    step = afterEach(operand.joinTo(step));
  }
  return step;
}

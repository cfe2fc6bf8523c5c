// The planner builds a pipeline from the inside out. Each operation is planned onto the step that gives the rows so
// far, so that a pattern becomes a lookup for each of them and not a scan. That is sound only where the operation
// could not tell the difference; elsewhere it runs alone and is joined by hash. Joins are ordered by estimates from
// the store's statistics. A FILTER's conditions are carried inward, and each is tested as soon as its variables are
// bound.

import { Problem } from '../../task/problem.ts';
import {
  type Algebra,
  certainVariables,
  type Expression,
  hasExistence,
  intersection,
  isOperator,
  isRepeatable,
  isSubset,
  mapExpression,
  mentioned,
  type Names,
  type Operation,
  variableExpression,
} from '../algebra.ts';
import { expressionText } from '../algebra-text.ts';
import { MAX_JOINED_PATTERNS } from '../limits.ts';
import { exists, optional, unionOf } from '../steps/branches.ts';
import { extend, filter, type Prepared } from '../steps/computed.ts';
import { group } from '../steps/group.ts';
import { hashJoin, minus } from '../steps/hash-join.ts';
import { distinct, project, slice, values } from '../steps/modifiers.ts';
import { order } from '../steps/order.ts';
import { isUnit, type Step, type StepScope, start } from '../steps/step.ts';
import { joinInOrder, type Operand, operandsOf, patternOperand, serviceOperand } from './join-order.ts';

/** The conditions of enclosing FILTERs that have not been tested yet. */
type Pending = Set<Expression>;

const ALL_ROWS = Number.POSITIVE_INFINITY;

function conditionsOf(expression: Expression): Expression[] {
  return expression.subType === 'operator' && expression.operator === '&&'
    ? expression.args.flatMap(conditionsOf)
    : [expression];
}

/**
 * Whether feeding rows into the operation gives the same result as running it alone and joining afterwards. It does
 * not when an expression, or the right side of OPTIONAL or MINUS, would see a variable that is out of its scope.
 */
function takesRows(operation: Operation, incoming: Names): boolean {
  const hides = (seen: unknown, own: Operation): boolean =>
    isSubset(intersection(mentioned(seen), incoming), certainVariables(own));
  switch (operation.type) {
    case 'union':
      return true;
    case 'filter':
      return isRepeatable(operation.expression) && hides(operation.expression, operation.input);
    case 'extend':
      return isRepeatable(operation.expression) && hides([operation.expression, operation.variable], operation.input);
    case 'leftjoin':
      return hides([operation.input[1], operation.expression], operation.input[0]);
    case 'minus':
      return hides(operation.input[1], operation.input[0]);
    default:
      return false;
  }
}

/** Turns Comunica's algebra into steps. It reads statistics only, and runs nothing. */
export class Planner {
  private readonly plannedAlone = new Map<Operation, Step>();

  constructor(private readonly scope: StepScope) {}

  /** The operation by itself. Only the first `wanted` rows will be read. */
  alone(operation: Operation, wanted: number = ALL_ROWS): Step {
    const step = this.plannedAlone.get(operation) ?? this.plan(operation, wanted);
    this.plannedAlone.set(operation, step);
    return step;
  }

  /** The rows of `input` joined with the solutions of the operation. */
  private join(operation: Operation, input: Step, pending: Pending = new Set()): Step {
    const parts = operandsOf(this.scope, operation);
    if (parts.length > MAX_JOINED_PATTERNS) {
      throw new Problem(`The query joins more than ${MAX_JOINED_PATTERNS} patterns.`, {
        hint: 'List data with VALUES, or with DELETE DATA.',
      });
    }
    const operands = parts.map((part, at) =>
      part.type === 'service'
        ? serviceOperand(this.scope, part, at === 0)
        : this.operand(part, pending, parts.length === 1),
    );
    return joinInOrder(operands, input, (step) => this.testEarly(step, pending));
  }

  private operand(operation: Operation, pending: Pending, isOnly: boolean): Operand {
    const { scope } = this;
    if (operation.type === 'pattern' || operation.type === 'path') return patternOperand(scope, operation);
    const names = mentioned(operation);
    const fanOut = (bound: Names): number => {
      const { rows, possible } = this.alone(operation);
      return rows / Math.max(1, Math.min(rows, scope.frame.distinctValues(intersection(possible, bound))));
    };
    return {
      names,
      // With nothing to put in order, it need not be planned a second time just for its size.
      fanOut: isOnly ? () => 1 : fanOut,
      joinTo: (input) => {
        const outer = scope.existence?.constants;
        const incoming = new Set([...input.possible].filter((name) => !outer?.has(name)));
        if (takesRows(operation, incoming)) return this.feed(operation, input, pending);
        const step = this.alone(operation);
        return isUnit(input) ? step : hashJoin(scope, input, step, input.rows * fanOut(input.possible));
      },
    };
  }

  /** Plans a pattern that extends or tests each row of `input`. */
  private feed(operation: Operation, input: Step, pending: Pending): Step {
    const { scope } = this;
    switch (operation.type) {
      case 'filter':
        return this.filtered(operation.input, operation.expression, input, pending);
      case 'extend':
        return extend(
          scope,
          this.prepare(operation.expression, this.join(operation.input, input, pending)),
          operation.variable.value,
        );
      case 'leftjoin': {
        const [left, right] = operation.input;
        const plan = (from: Step): Step => this.filtered(right, operation.expression, from, new Set());
        return optional(scope, this.join(left, input, pending), operation, plan);
      }
      case 'minus': {
        const [left, right] = operation.input;
        return minus(scope, this.join(left, input, pending), this.alone(right), operation.graphScopeVar?.value);
      }
      case 'union':
        return unionOf(
          scope,
          input,
          operation.input.map((branch) => (from) => this.join(branch, from)),
        );
      default:
        return this.join(operation, input, pending);
    }
  }

  private plan(operation: Operation, wanted: number): Step {
    const { scope } = this;
    switch (operation.type) {
      case 'values':
        return values(scope, operation);
      case 'project':
        return project(scope, this.alone(operation.input, wanted), mentioned(operation.variables));
      case 'distinct':
      case 'reduced':
        return distinct(scope, this.alone(operation.input));
      case 'slice':
        return slice(scope, this.alone(operation.input, operation.start + (operation.length ?? ALL_ROWS)), operation);
      case 'orderby':
        return this.order(operation, wanted);
      case 'group':
        return this.group(operation);
      case 'bgp':
      case 'pattern':
      case 'path':
      case 'join':
      case 'graph':
      case 'nop':
      case 'service':
      case 'filter':
      case 'extend':
      case 'leftjoin':
      case 'minus':
      case 'union':
        return this.feed(operation, start(scope), new Set());
      default:
        throw new Problem(`“${operation.type}” cannot be used in this place.`, {
          hint: 'Rewrite that part of the query.',
        });
    }
  }

  private filtered(operation: Operation, expression: Expression | undefined, input: Step, pending: Pending): Step {
    const conditions = expression ? conditionsOf(expression) : [];
    for (const condition of conditions) pending.add(condition);
    const joined = this.join(operation, input, pending);
    const untested = conditions.filter((condition) => pending.delete(condition));
    return untested.reduce((step, condition) => filter(this.scope, this.prepare(condition, step)), joined);
  }

  /** Tests each condition as soon as its variables are bound, since no later step can alter them. */
  private testEarly(input: Step, pending: Pending): Step {
    let step = input;
    for (const condition of pending) {
      if (!isSubset(mentioned(condition), step.certain) || !isRepeatable(condition) || hasExistence(condition))
        continue;
      pending.delete(condition);
      step = filter(this.scope, this.prepare(condition, step));
    }
    return step;
  }

  /** Adds a step for each EXISTS in the expression, and puts the variable with its answer in its place. */
  private prepare(written: Expression, rows: Step): Prepared {
    if (!hasExistence(written)) return { input: rows, expression: written, written };
    let input = rows;
    const expression = mapExpression(written, (part) => {
      if (part.subType !== 'existence') return part;
      input = exists(this.scope, input, part, (from, inner) => new Planner(inner).join(part.input, from));
      return variableExpression(this.scope.frame.hidden(part));
    });
    return { input, expression, written };
  }

  /** As `prepare`, for several expressions over one input. */
  private prepareAll(written: readonly Expression[], operation: Operation): { input: Step; expressions: Expression[] } {
    let input = this.alone(operation);
    const expressions = written.map((one) => {
      const prepared = this.prepare(one, input);
      input = prepared.input;
      return prepared.expression;
    });
    return { input, expressions };
  }

  private order(operation: Algebra.OrderBy, wanted: number): Step {
    const { input, expressions } = this.prepareAll(operation.expressions, operation.input);
    const orderings = expressions.map((expression) =>
      expression.subType === 'operator' && isOperator(expression, 'desc')
        ? { expression: expression.args[0], descending: true }
        : { expression, descending: false },
    );
    const description = operation.expressions.map((one) => expressionText(one, this.scope.prefixes)).join(' ');
    return order(this.scope, input, orderings, description, Math.max(1, wanted));
  }

  private group(operation: Algebra.Group): Step {
    const { input, expressions } = this.prepareAll(
      operation.aggregates.map((one) => one.expression),
      operation.input,
    );
    const aggregates = operation.aggregates.map((one, at) => ({ ...one, expression: expressions[at] }));
    return group(this.scope, input, operation, aggregates);
  }
}

// The planner builds a pipeline from the inside out. Each operation is planned onto the step that gives the rows so
// far, so that a pattern becomes a lookup for each of them and not a scan. That is sound only where the operation
// could not tell the difference; elsewhere it runs alone and is joined by hash. Joins are ordered by estimates from
// the store's statistics. A FILTER's conditions are carried inward, and each is tested as soon as its variables are
// bound.

import { Problem } from '../../task/problem.ts';
import {
  type Algebra,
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
import { correlated } from '../steps/correlated.ts';
import { group } from '../steps/group.ts';
import { hashJoin, minus } from '../steps/hash-join.ts';
import { distinct, project, slice, values } from '../steps/modifiers.ts';
import { order } from '../steps/order.ts';
import { isUnit, type Step, type StepScope, start } from '../steps/step.ts';
import { joinInOrder, type Operand, operandsOf, patternOperand, serviceOperand } from './join-order.ts';
import { joinedByValue } from './value-join.ts';
import { outerVariablesSeen, takesRows } from './variable-scope.ts';

/** The conditions of enclosing FILTERs that have not been tested yet. */
type Pending = Set<Expression>;

const ALL_ROWS = Number.POSITIVE_INFINITY;

function conditionsOf(expression: Expression): Expression[] {
  return expression.subType === 'operator' && expression.operator === '&&'
    ? expression.args.flatMap(conditionsOf)
    : [expression];
}

/** Turns Comunica's algebra into steps. It reads statistics only, and runs nothing. */
export class Planner {
  private readonly plannedAlone = new Map<Operation, Step>();
  private readonly plannedApart = new Map<Operation, { step: Step; seen: Names }>();

  constructor(private readonly scope: StepScope) {}

  /** The operation by itself. Only the first `wanted` rows will be read. */
  alone(operation: Operation, wanted: number = ALL_ROWS): Step {
    const step = this.plannedAlone.get(operation) ?? this.plan(operation, wanted);
    this.plannedAlone.set(operation, step);
    return step;
  }

  /** An operand by itself, and the outer variables of an enclosing EXISTS that it must be given. */
  private apart(operation: Operation): { step: Step; seen: Names } {
    const { existence } = this.scope;
    if (!existence) return { step: this.alone(operation), seen: new Set() };
    let planned = this.plannedApart.get(operation);
    if (!planned) {
      const seen = outerVariablesSeen(operation, existence.constants);
      planned = {
        step: new Planner({ ...this.scope, existence: { ...existence, constants: seen } }).alone(operation),
        seen,
      };
      this.plannedApart.set(operation, planned);
    }
    return planned;
  }

  private beginning(): Step {
    const possible = this.scope.existence?.constants;
    return start(this.scope, possible?.size ? { rows: 1, certain: new Set(), possible } : undefined);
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
    if (operation.type === 'pattern' || operation.type === 'path')
      return joinedByValue(scope, patternOperand(scope, operation), pending);
    const names = mentioned(operation);
    const fanOut = (bound: Names): number => {
      const { rows, possible } = this.apart(operation).step;
      return rows / Math.max(1, Math.min(rows, scope.frame.distinctValues(intersection(possible, bound))));
    };
    return {
      names,
      // With nothing to put in order, it need not be planned a second time just for its size.
      fanOut: isOnly ? () => 1 : fanOut,
      joinTo: (input) => {
        const { constants, originals } = scope.existence ?? {};
        const incoming = new Set([...input.possible].filter((name) => !constants?.has(name) || originals?.has(name)));
        if (takesRows(operation, incoming)) return this.feed(operation, input, pending);
        const { step, seen } = this.apart(operation);
        if (seen.size > 0) return correlated(scope, input, step, seen, 'Join');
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
        const rows = this.join(left, input, pending);
        const { step, seen } = this.apart(right);
        return seen.size > 0
          ? correlated(scope, rows, step, seen, 'Minus')
          : minus(scope, rows, step, operation.graphScopeVar?.value);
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
        return this.feed(operation, this.beginning(), new Set());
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

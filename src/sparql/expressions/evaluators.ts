import { KeysInitQuery } from '@comunica/context-entries';
import type { Bindings, IActionContext, IExpressionEvaluator } from '@comunica/types';
import { ExtensionFunctionError, isExpressionError, UnboundVariableError } from '@comunica/utils-expression-evaluator';
import { NO_TERM } from '../../document/term-id.ts';
import { XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import {
  type Algebra,
  algebra,
  type Expression,
  isOperator,
  isRepeatable,
  mapExpression,
  mentioned,
} from '../algebra.ts';
import type { QueryBudget } from '../budget.ts';
import { type Aggregator, comunica } from '../comunica.ts';
import { freshBlank, type QueryTerms } from '../data/query-terms.ts';
import { NOT_FOUND, TupleIndex } from '../data/tuple-index.ts';
import { bindingsReader } from '../row-bindings.ts';
import type { Batch, BatchFrame } from '../steps/batch.ts';
import { quickTest } from './quick-test.ts';
import { quickValue } from './quick-value.ts';
import { regex, replace } from './regex.ts';
import { TermOrder } from './term-order.ts';

/** In place of a term id: the expression raised an error other than that of an unbound variable. */
export const FAILED = -(2 ** 31);

/** Gives one number for each row of a batch. */
export type Evaluation = (batch: Batch) => Promise<Int32Array>;

const OWN = 'urn:quadrille:function:';
const REMEMBERED_ROWS = 100_000;
/** Far above the usual, so that the clock is read often enough even when each row meets a slow regular expression. */
const [QUICK_COST, EVALUATION_COST] = [32, 256];

/** Comunica's BNODE may reuse a label of the document, and its regular expressions cannot be stopped. */
function withOwnFunctions(part: Expression): Expression {
  if (part.subType !== 'operator' || !isOperator(part, 'bnode', 'regex', 'replace')) return part;
  return algebra.createNamedExpression(factory.namedNode(OWN + part.operator.toLowerCase()), part.args);
}

/** LANG gives a tag in lower case, while the document shows it as written. Either spelling should find it. */
function withTagsInLowerCase(part: Expression): Expression {
  if (part.subType !== 'operator' || !isOperator(part, '=', '!=', 'in', 'notin')) return part;
  if (!part.args.slice(0, part.operator.endsWith('=') ? 2 : 1).some((one) => isOperator(one, 'lang'))) return part;
  const lowered = (one: Expression): Expression =>
    one.subType === 'term' && one.term.termType === 'Literal' && one.term.datatype.value === XSD_STRING
      ? algebra.createTermExpression(factory.literal(one.term.value.toLowerCase()))
      : one;
  return { ...part, args: part.args.map(lowered) };
}

const prepared = (part: Expression): Expression => withOwnFunctions(withTagsInLowerCase(part));

/** What REGEX or LANGMATCHES cannot use is an error of that row too, although Comunica does not mark it so. */
const failsOneRow = (error: Error): boolean =>
  isExpressionError(error) || error instanceof ExtensionFunctionError || error instanceof SyntaxError;

/** Has Comunica evaluate a query's expressions on batches of ids, once for each distinct set of values. */
export class Evaluators {
  private readonly context: IActionContext;
  private readonly compiled = new Map<Expression, () => Promise<IExpressionEvaluator>>();
  readonly termOrder: TermOrder;
  /** The row that is being evaluated, as its batch's number and its own, for `BNODE("name")`. */
  private solution = '';
  private readonly batchNumbers = new WeakMap<ArrayBufferLike, number>();
  private counter = 0;

  constructor(
    context: IActionContext,
    private readonly terms: QueryTerms,
    private readonly budget: QueryBudget,
  ) {
    this.termOrder = new TermOrder(terms);
    const own = (run: (args: Term[]) => Term) => async (args: Term[]) => {
      try {
        return run(args);
      } catch (error) {
        // Comunica wraps whatever an extension function throws, so a reason to stop goes round it.
        if (error instanceof Problem) budget.stop(error);
        throw error;
      }
    };
    this.context = context.set(KeysInitQuery.extensionFunctions, {
      [`${OWN}regex`]: own(regex),
      [`${OWN}replace`]: own(replace),
      [`${OWN}bnode`]: own(([name]) => freshBlank(name ? `${this.solution} ${name.value}` : `${this.counter++}`)),
    });
  }

  /** Compiles every expression asked for so far, so that an unknown function is reported before anything runs. */
  async prepare(): Promise<void> {
    for (const evaluator of this.compiled.values()) await evaluator();
  }

  /** Gives term ids: `NO_TERM` where a variable was unbound, and `FAILED` on any other error. */
  value(expression: Expression, frame: BatchFrame): Evaluation {
    if (expression.subType === 'term' && expression.term.termType === 'Variable') {
      const slot = frame.slot(expression.term.value);
      return async (batch) => {
        const { width } = frame;
        const ids = new Int32Array(batch.length / width);
        for (let row = 0; row < ids.length; row++) ids[row] = batch[row * width + slot];
        return ids;
      };
    }
    const evaluate = async (evaluator: IExpressionEvaluator, row: Bindings) =>
      this.terms.id(await evaluator.evaluate(row));
    return this.evaluation(expression, frame, evaluate, quickValue(expression, frame, this.terms));
  }

  /** Gives 1 where the expression is true. */
  test(expression: Expression, frame: BatchFrame): Evaluation {
    const evaluate = async (evaluator: IExpressionEvaluator, row: Bindings) =>
      Number(await evaluator.evaluateAsEBV(row));
    return this.evaluation(
      expression,
      frame,
      evaluate,
      quickTest(mapExpression(expression, withTagsInLowerCase), frame, this.terms),
    );
  }

  aggregator(expr: Algebra.BoundAggregate): Promise<Aggregator> {
    return comunica.aggregators.mediate({ expr, context: this.context });
  }

  private evaluation(
    expression: Expression,
    frame: BatchFrame,
    evaluate: (evaluator: IExpressionEvaluator, row: Bindings) => Promise<number>,
    quick?: (batch: Batch, at: number) => boolean | number | undefined,
  ): Evaluation {
    const { budget } = this;
    const evaluatorOf = this.compile(expression);
    const names = [...mentioned(expression)];
    const slots = names.map(frame.slot);
    const bindingsAt = bindingsReader(names, frame, this.terms);
    let seen = isRepeatable(expression) ? new TupleIndex(slots, budget) : undefined;
    let remembered: number[] = [];
    return async (batch) => {
      const { width } = frame;
      const evaluator = await evaluatorOf();
      const results = new Int32Array(batch.length / width);
      if (seen && seen.size > REMEMBERED_ROWS) {
        seen.release();
        [seen, remembered] = [new TupleIndex(slots, budget), []];
      }
      for (let row = 0; row < results.length; row++) {
        const answer = quick?.(batch, row * width);
        if (answer !== undefined) {
          results[row] = Number(answer);
          if (budget.spend(QUICK_COST)) await budget.pause();
          continue;
        }
        const entry = seen ? seen.add(batch, row * width) : NOT_FOUND;
        if (seen && entry < remembered.length) {
          results[row] = remembered[entry];
          continue;
        }
        if (!seen) this.enter(batch, row);
        try {
          results[row] = await evaluate(evaluator, bindingsAt(batch, row * width));
        } catch (error) {
          budget.signal.throwIfAborted();
          if (!failsOneRow(error as Error)) throw error;
          results[row] = error instanceof UnboundVariableError ? NO_TERM : FAILED;
        }
        if (seen) remembered.push(results[row]);
        if (budget.spend(EVALUATION_COST)) await budget.pause();
      }
      return results;
    };
  }

  /** A batch keeps its buffer through a run of BINDs, so that tells which rows are one solution. */
  private enter({ buffer }: Batch, row: number): void {
    if (!this.batchNumbers.has(buffer)) this.batchNumbers.set(buffer, this.counter++);
    this.solution = `${this.batchNumbers.get(buffer)}.${row}`;
  }

  private compile(expression: Expression): () => Promise<IExpressionEvaluator> {
    let evaluator: Promise<IExpressionEvaluator> | undefined;
    const lazily = (): Promise<IExpressionEvaluator> => {
      evaluator ??= comunica.expressions
        .mediate({ algExpr: mapExpression(expression, prepared), context: this.context })
        .catch((cause: Error) => {
          const name = /no configured actor was able to evaluate function (\S+)/i.exec(cause.message)?.[1];
          const hint =
            'The document has the functions of SPARQL, and casts to xsd:string, boolean, integer, decimal, float, double, date, time, dateTime and duration.';
          throw name ? new Problem(`The function <${name}> is not known.`, { hint }, { cause }) : cause;
        });
      return evaluator;
    };
    if (!this.compiled.has(expression)) this.compiled.set(expression, lazily);
    return this.compiled.get(expression) ?? lazily;
  }
}

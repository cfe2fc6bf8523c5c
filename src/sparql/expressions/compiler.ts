import { KeysInitQuery } from '@comunica/context-entries';
import type { IActionContext, IExpressionEvaluator } from '@comunica/types';
import { factory, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { algebra, type Expression, isOperator, mapExpression, variableExpression } from '../algebra.ts';
import type { Budget } from '../budget.ts';
import { comunica } from '../comunica.ts';
import { argumentBindings } from '../row-bindings.ts';
import { exactly, exactOperator, withoutIn } from './exact-integers.ts';
import { regex, replace } from './regex.ts';

/** Compiles on its first call. */
export type Compiled = () => Promise<IExpressionEvaluator>;

const OWN = 'urn:quadrille:function:';

const ownCall = (name: string, args: Expression[]): Expression =>
  algebra.createNamedExpression(factory.namedNode(OWN + name), args);

/** Comunica's BNODE may reuse a label of the document, and its regular expressions cannot be stopped. */
function withOwnFunctions(part: Expression): Expression {
  if (part.subType !== 'operator' || !isOperator(part, 'bnode', 'regex', 'replace')) return part;
  return ownCall(part.operator.toLowerCase(), part.args);
}

/** Hands an operator on integers to our own function, under a first argument that names it. */
function withExactOperator(part: Expression): Expression {
  const name = exactOperator(part);
  if (!name || !('args' in part)) return part;
  return ownCall('exact', [algebra.createTermExpression(factory.literal(name)), ...part.args]);
}

/** Has Comunica compile a query's expressions, with our own functions in place of some of its own. */
export class Compiler {
  readonly context: IActionContext;

  /** Comunica's operators, for arguments that turn out not to be integers. */
  private readonly operators = new Map<string, Compiled>();

  constructor(context: IActionContext, budget: Budget, blankNode: (name?: Term) => Term) {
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
      [`${OWN}bnode`]: own(([name]) => blankNode(name)),
      [`${OWN}exact`]: async ([{ value: name }, ...args]: Term[]) => exactly(name, args) ?? this.inexactly(name, args),
    });
  }

  compile(expression: Expression): Compiled {
    let evaluator: Promise<IExpressionEvaluator> | undefined;
    return () => {
      evaluator ??= comunica.expressions
        .mediate({ algExpr: mapExpression(expression, withOwnFunctions), context: this.context })
        .catch((cause: Error) => {
          const name = /no configured actor was able to evaluate function (\S+)/i.exec(cause.message)?.[1];
          const hint = 'Only the functions of SPARQL and the XSD casts run on the document.';
          throw name ? new Problem(`The function <${name}> is not known.`, { hint }, { cause }) : cause;
        });
      return evaluator;
    };
  }

  /** The slower form that keeps every digit of an integer. */
  compileExact(expression: Expression): Compiled {
    return this.compile(mapExpression(mapExpression(expression, withoutIn), withExactOperator));
  }

  private async inexactly(name: string, args: readonly Term[]): Promise<Term> {
    let compiled = this.operators.get(name);
    if (!compiled) {
      const variables = args.map((_, at) => variableExpression(String(at)));
      compiled = this.compile(
        name.includes(':')
          ? algebra.createNamedExpression(factory.namedNode(name), variables)
          : algebra.createOperatorExpression(name, variables),
      );
      this.operators.set(name, compiled);
    }
    return (await compiled()).evaluate(argumentBindings(args));
  }
}

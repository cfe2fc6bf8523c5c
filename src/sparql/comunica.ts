import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import type { IActionContext, IExpressionEvaluator, IQueryOperationResult } from '@comunica/types';
import type { Term } from '../rdf/terms.ts';
import type { Algebra, Expression } from './algebra.ts';
import { type ComunicaCall, corrected } from './functions/corrections.ts';

interface Mediator<Action, Result> {
  readonly bus: { readonly actors: readonly object[] };
  mediate(action: Action & { context: IActionContext }): Promise<Result>;
}

interface TermFunction {
  applyOnTerms?: ComunicaCall;
}

export interface Aggregator {
  /** Throws when the term does not suit the aggregate. */
  putTerm(term: Term): void;
  termResult(): Term | undefined;
}

/** The parts of the engine that we call. It has no public way to them, so package.json pins its version. */
interface Mediators {
  mediatorContextPreprocess: Mediator<{ initialize: true }, { context: IActionContext }>;
  mediatorQueryOperation: Mediator<{ operation: object }, IQueryOperationResult>;
  mediatorExpressionEvaluatorFactory: Mediator<{ algExpr: Expression }, IExpressionEvaluator>;
  mediatorFunctionFactory: Mediator<{ functionName: string }, TermFunction>;
  mediatorBindingsAggregatorFactory: Mediator<{ expr: Algebra.BoundAggregate }, Aggregator>;
}

function find<Name extends keyof Mediators>(among: Mediator<never, unknown>, name: Name): Mediators[Name] {
  const holder = among.bus.actors.find((actor) => name in actor);
  if (!holder) throw new Error(`This version of Comunica has no ${name}.`);
  return (holder as Mediators)[name];
}

const engine = new QueryEngine() as unknown as { actorInitQuery: { mediatorQueryProcess: Mediator<never, unknown> } };
const { mediatorQueryProcess } = engine.actorInitQuery;
const operations = find(mediatorQueryProcess, 'mediatorQueryOperation');
const expressions = find(operations, 'mediatorExpressionEvaluatorFactory');

// Expressions and aggregates all get their functions from this bus, a new one each time.
const functions = find(expressions, 'mediatorFunctionFactory');
const makeFunction = functions.mediate.bind(functions);
functions.mediate = async (action) => {
  const made = await makeFunction(action);
  const original = made.applyOnTerms?.bind(made);
  if (original) made.applyOnTerms = corrected(action.functionName, original);
  return made;
};

/**
 * Comunica's buses. Operations go to it with their source already assigned, past the optimisers, which would rename
 * blank nodes (`bc_0_a`) and reach the network for SERVICE.
 */
export const comunica = {
  contexts: find(mediatorQueryProcess, 'mediatorContextPreprocess'),
  operations,
  expressions,
  aggregators: find(operations, 'mediatorBindingsAggregatorFactory'),
};

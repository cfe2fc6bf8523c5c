// The one place where our functions take over from Comunica's. Every call of a function on literals is offered to
// the tables here first, whether it comes from an expression, from IN, or from SUM and AVG. They work on the text of
// a literal, since Comunica's parsed values are doubles and local dates, and have already lost what matters.

import { KeysExpressionEvaluator, KeysInitQuery } from '@comunica/context-entries';
import type { IActionContext, TermExpression } from '@comunica/types';
import { isExpressionError, Literal, NamedNode, TermTransformer } from '@comunica/utils-expression-evaluator';
import { factory } from '../../rdf/terms.ts';
import { atom, fail, type SparqlAtom, typeIri, typeName } from './atom.ts';
import { CAST_FUNCTIONS } from './casts.ts';
import { COMPARISONS } from './comparisons.ts';
import { DATE_FUNCTIONS } from './dates.ts';
import { NUMBER_FUNCTIONS } from './numbers.ts';
import { STRING_FUNCTIONS } from './strings.ts';

export type ComunicaCall = (args: TermExpression[], evaluator: { context: IActionContext }) => TermExpression;

const TABLES = [COMPARISONS, NUMBER_FUNCTIONS, DATE_FUNCTIONS, STRING_FUNCTIONS, CAST_FUNCTIONS];

function atomIn(value: TermExpression): SparqlAtom | undefined {
  if (!(value instanceof Literal)) return undefined;
  const { strValue, dataType, language, direction } = value;
  return { text: strValue ?? value.str(), type: typeName(dataType), language, direction };
}

function expressionOf({ text, type, language, direction }: SparqlAtom, context: IActionContext): TermExpression {
  const literal = factory.literal(text, language ? { language, direction } : factory.namedNode(typeIri(type)));
  return new TermTransformer(context.getSafe(KeysExpressionEvaluator.superTypeProvider)).transformLiteral(literal);
}

/** Comunica's function of that name, with our answers put before its own. */
export function corrected(name: string, original: ComunicaCall): ComunicaCall {
  const corrections = TABLES.flatMap((table) => (Object.hasOwn(table, name) ? table[name] : []));
  return (args, evaluator) => {
    const { context } = evaluator;
    if (name === 'now') {
      return expressionOf(atom(context.getSafe(KeysInitQuery.queryTimestamp).toISOString(), 'dateTime'), context);
    }
    if (name === 'datatype' && args[0] instanceof Literal) return new NamedNode(args[0].dataType);
    const atoms = corrections.length > 0 ? args.flatMap((value) => atomIn(value) ?? []) : [];
    for (const correct of atoms.length === args.length ? corrections : []) {
      const answer = correct(...atoms);
      if (answer) return expressionOf(answer, context);
    }
    try {
      return original(args, evaluator);
    } catch (error) {
      // Some bad arguments, such as a relative IRI with no base, raise plain errors, which would end the query.
      if (isExpressionError(error as Error) || error instanceof RangeError) throw error;
      return fail();
    }
  };
}

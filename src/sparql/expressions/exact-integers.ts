import { literalFault } from '../../rdf/literal-value.ts';
import { XSD, XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { algebra, descendants, type Expression } from '../algebra.ts';

// Comunica computes in doubles, so past 2^53 it takes neighbouring integers, such as two long identifiers, for one.

/** Whether a term is an integer that a double may not hold, by itself or once a few are added up. */
export const isLongInteger = (key: TermKey): boolean => /^"[+-]?\d{14,}"\^/.test(key);

const INTEGER = factory.namedNode(`${XSD}integer`);
const BOOLEAN = factory.namedNode(`${XSD}boolean`);
const INTEGER_TYPE = /^(?:integer|long|int|short|byte|(?:non)?(?:[pP]ositive|[nN]egative)Integer|unsigned[A-Z]\w+)$/;
/** Arithmetic cannot be interrupted, so a number that keeps being squared is left to overflow as a double. */
const MOST_DIGITS = 1000;

const same = (a: bigint): bigint => a;
const OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  uminus: (a) => -a,
  uplus: same,
  abs: (a) => (a < 0 ? -a : a),
  round: same,
  ceil: same,
  floor: same,
  [INTEGER.value]: same,
};

export const integerTerm = (value: bigint | number): Term => factory.literal(String(value), INTEGER);

/** The value of a well-typed integer. */
export function integerOf(term: Term): bigint | undefined {
  if (term.termType !== 'Literal' || term.value.length > MOST_DIGITS) return undefined;
  const { value: datatype } = term.datatype;
  const isInteger = datatype.startsWith(XSD) && INTEGER_TYPE.test(datatype.slice(XSD.length));
  return isInteger && !literalFault(term) ? BigInt(term.value) : undefined;
}

/** The name of the operator or cast at the top of an expression, if `exactly` has it. */
export function exactOperator(part: Expression): string | undefined {
  const name = part.subType === 'operator' ? part.operator.toLowerCase() : part.subType === 'named' && part.name.value;
  return name && Object.hasOwn(OPERATORS, name) ? name : undefined;
}

/** Whether the expression can meet a long integer although its variables hold none. */
export function makesLongIntegers(expression: Expression): boolean {
  return [...descendants(expression)].some((part) =>
    'termType' in part
      ? part.value === INTEGER.value || isLongInteger(termKey(part))
      : 'operator' in part && part.operator === '*',
  );
}

/** Undefined unless the arguments are all integers, or a string of digits to cast. */
export function exactly(operator: string, args: readonly Term[]): Term | undefined {
  const isDigits = (term: Term): boolean =>
    term.termType === 'Literal' && term.datatype.value === XSD_STRING && operator === INTEGER.value;
  const values = args.map((term) => integerOf(isDigits(term) ? factory.literal(term.value, INTEGER) : term));
  if (values.includes(undefined)) return undefined;
  const result = OPERATORS[operator](...(values as [bigint, bigint]));
  return typeof result === 'bigint' ? integerTerm(result) : factory.literal(String(result), BOOLEAN);
}

/** IN and NOT IN as the comparisons that they stand for, in a balanced tree since a list may be long. */
export function withoutIn(part: Expression): Expression {
  if (part.subType !== 'operator' || !/^(?:not)?in$/i.test(part.operator) || part.args.length < 2) return part;
  const [comparison, connective] = part.operator.toLowerCase() === 'in' ? ['=', '||'] : ['!=', '&&'];
  const [value, ...list] = part.args;
  const among = (items: Expression[]): Expression =>
    items.length === 1
      ? algebra.createOperatorExpression(comparison, [value, items[0]])
      : algebra.createOperatorExpression(connective, [
          among(items.slice(0, items.length >> 1)),
          among(items.slice(items.length >> 1)),
        ]);
  return among(list);
}

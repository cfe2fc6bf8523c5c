import type { TermExpression } from '@comunica/types';
import {
  bool,
  DecimalLiteral,
  IntegerLiteral,
  integer,
  Literal,
  StringLiteral,
  string,
} from '@comunica/utils-expression-evaluator';
import { literalValue } from '../../rdf/literal-value.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';

// Where Comunica's functions give a wrong answer, or none:
// - It compares strings by the browser's locale, to which an invisible character makes no difference.
// - It computes in doubles, so past 2^53 it takes neighbouring integers, such as two long identifiers, for one.
// - It cannot compare or take apart a year or a month, which is how catalogues give dates.

type Value = TermExpression;
/** Undefined leaves the answer to Comunica. */
type Correction = (a: Value, b: Value) => Value | undefined;

/** Arithmetic cannot be interrupted, so a number that keeps being squared is left to overflow as a double. */
const INTEGER_TEXT = /^[+-]?\d{1,1000}$/;
const PERIODS = new Set([`${XSD}gYear`, `${XSD}gYearMonth`]);

const order = <T>(a: T, b: T): number => (a < b ? -1 : Number(a > b));

/** The order of code points. That of JavaScript differs, since it puts an emoji's surrogates before U+E000. */
export function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return order(a.codePointAt(at) ?? -1, b.codePointAt(at) ?? -1);
}

export const exactInteger = (text: string): bigint | undefined => (INTEGER_TEXT.test(text) ? BigInt(text) : undefined);
const integerIn = (value: Value): bigint | undefined =>
  value instanceof IntegerLiteral ? exactInteger(value.str()) : undefined;
const integerValue = (value: bigint | undefined): Value | undefined =>
  value === undefined ? undefined : new IntegerLiteral(Number(value), undefined, String(value));

/** The start of a well-typed year or month. */
function periodIn(value: Value): { readonly datatype: string; readonly start: number } | undefined {
  if (!(value instanceof Literal) || !PERIODS.has(value.dataType)) return undefined;
  const typed = literalValue(factory.literal(value.str(), factory.namedNode(value.dataType)));
  return typed && { datatype: value.dataType, start: typed.value };
}

function compare(a: Value, b: Value): number | undefined {
  if (a instanceof StringLiteral && b instanceof StringLiteral) return compareText(a.str(), b.str());
  const [m, n] = [integerIn(a), integerIn(b)];
  if (m !== undefined && n !== undefined) return order(m, n);
  const [p, q] = [periodIn(a), periodIn(b)];
  return p && p.datatype === q?.datatype ? order(p.start, q.start) : undefined;
}

const comparison =
  (holds: (sign: number) => boolean): Correction =>
  (a, b) => {
    const sign = compare(a, b);
    return sign === undefined ? undefined : bool(holds(sign));
  };

const onIntegers =
  (compute: (m: bigint, n: bigint) => bigint): Correction =>
  (a, b = a) => {
    const [m, n] = [integerIn(a), integerIn(b)];
    return m === undefined || n === undefined ? undefined : integerValue(compute(m, n));
  };

const partOfPeriod =
  (pattern: RegExp): Correction =>
  (value) => {
    const digits = periodIn(value) && pattern.exec(value.str())?.[1];
    return digits ? integer(Number(digits)) : undefined;
  };

function integerAsString(value: Value): Value | undefined {
  const exact = integerIn(value);
  return exact === undefined ? undefined : string(String(exact));
}

const unchanged = onIntegers((m) => m);

/** By Comunica's name for the function. It makes `!=`, `>`, `>=`, IN and SUM out of these. */
const CORRECTIONS: ReadonlyMap<string, Correction> = new Map<string, Correction>([
  ['=', comparison((sign) => sign === 0)],
  ['<', comparison((sign) => sign < 0)],
  ['<=', comparison((sign) => sign <= 0)],
  ['+', onIntegers((m, n) => m + n)],
  ['-', onIntegers((m, n) => m - n)],
  ['*', onIntegers((m, n) => m * n)],
  ['uminus', onIntegers((m) => -m)],
  ['uplus', unchanged],
  ['abs', onIntegers((m) => (m < 0 ? -m : m))],
  ['round', unchanged],
  ['ceil', unchanged],
  ['floor', unchanged],
  [
    `${XSD}integer`,
    (value) => integerValue(value instanceof StringLiteral ? exactInteger(value.str()) : integerIn(value)),
  ],
  [`${XSD}string`, integerAsString],
  ['year', partOfPeriod(/^(-?\d+)/)],
  ['month', partOfPeriod(/^-?\d+-(\d\d)(?!:)/)],
]);

/** From 10^21 Comunica writes an exponent, which neither an integer nor a decimal may have. */
function withoutExponent(value: Value): Value {
  if (!(value instanceof IntegerLiteral || value instanceof DecimalLiteral) || value.strValue !== undefined)
    return value;
  const { typedValue } = value;
  if (Math.abs(typedValue) < 1e21 || !Number.isFinite(typedValue)) return value;
  const digits = typedValue.toLocaleString('en-US', { useGrouping: false });
  return Object.assign(value, { strValue: value instanceof DecimalLiteral ? `${digits}.0` : digits });
}

/** Our answer to a call of the function of that name, or else Comunica's. */
export function corrected(name: string, args: Value[], original: () => Value): Value {
  return CORRECTIONS.get(name)?.(args[0], args[1]) ?? withoutExponent(original());
}

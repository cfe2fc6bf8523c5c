import { atom, fail, type SparqlAtom, type SparqlCorrection, signOf, wellTyped } from './atom.ts';
import { ExactDecimal } from './decimal.ts';

/** Arithmetic cannot be interrupted, so a number that keeps being squared must overflow. */
const MAX_DIGITS = 1000;
const INTEGERS =
  /^(?:integer|long|int|short|byte|unsigned(?:Long|Int|Short|Byte)|(?:nonNegative|nonPositive|negative|positive)Integer)$/;
/** In the order of promotion. */
const KINDS = ['integer', 'decimal', 'float', 'double'];
const HALF = ExactDecimal.of('0.5');

const rankOf = ({ type }: SparqlAtom): number => (INTEGERS.test(type) ? 0 : KINDS.indexOf(type));
export const isNumber = (value: SparqlAtom): boolean => rankOf(value) >= 0;
export const isExact = (value: SparqlAtom): boolean => isNumber(value) && rankOf(value) < 2;
const commonKind = (a: SparqlAtom, b: SparqlAtom): string => KINDS[Math.max(rankOf(a), rankOf(b))];

export function doubleIn(value: SparqlAtom, kind: string = 'double'): number {
  const number = Number(wellTyped(value).text.replace('INF', 'Infinity'));
  return value.type === 'float' || kind === 'float' ? Math.fround(number) : number;
}

/** The number with the fewest digits that is the same float. */
function shortestFloat(value: number): number {
  const float = Math.fround(value);
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return float;
}

export function decimalIn(value: SparqlAtom): ExactDecimal {
  if (isExact(value)) return ExactDecimal.of(wellTyped(value).text);
  const number = doubleIn(value);
  return Number.isFinite(number) ? ExactDecimal.of(value.type === 'float' ? shortestFloat(number) : number) : fail();
}

export function exactAtom(value: ExactDecimal, kind: string): SparqlAtom {
  const text = String(value);
  if (text.length > MAX_DIGITS) fail();
  return atom(kind === 'decimal' && !text.includes('.') ? `${text}.0` : text, kind);
}

export function floatingAtom(value: number, kind: string): SparqlAtom {
  const number = kind === 'float' ? shortestFloat(value) : value;
  if (!Number.isFinite(number)) return atom(String(number).replace('Infinity', 'INF'), kind);
  const [mantissa, exponent] = number.toExponential().split('e');
  return atom(
    `${Object.is(number, -0) ? '-' : ''}${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`,
    kind,
  );
}

export function compareNumbers(a: SparqlAtom, b: SparqlAtom): number {
  const kind = commonKind(a, b);
  const sign = signOf(doubleIn(a, kind), doubleIn(b, kind));
  return sign === 0 && isExact(a) && isExact(b) ? decimalIn(a).compare(decimalIn(b)) : sign;
}

const binary =
  (
    exact: (a: ExactDecimal, b: ExactDecimal) => ExactDecimal,
    floating: (a: number, b: number) => number,
    exactKind?: string,
  ): SparqlCorrection =>
  (a, b) => {
    if (!isNumber(a) || !isNumber(b)) return undefined;
    const kind = commonKind(a, b);
    return isExact(a) && isExact(b)
      ? exactAtom(exact(decimalIn(a), decimalIn(b)), exactKind ?? kind)
      : floatingAtom(floating(doubleIn(a, kind), doubleIn(b, kind)), kind);
  };

const unary =
  (exact: (a: ExactDecimal) => ExactDecimal, floating: (a: number) => number): SparqlCorrection =>
  (a) => {
    if (!isNumber(a)) return undefined;
    return isExact(a) ? exactAtom(exact(decimalIn(a)), commonKind(a, a)) : floatingAtom(floating(doubleIn(a)), a.type);
  };

export const NUMBER_FUNCTIONS: Readonly<Record<string, SparqlCorrection>> = {
  '+': binary(
    (a, b) => a.plus(b),
    (a, b) => a + b,
  ),
  '-': binary(
    (a, b) => a.minus(b),
    (a, b) => a - b,
  ),
  '*': binary(
    (a, b) => a.times(b),
    (a, b) => a * b,
  ),
  '/': binary(
    (a, b) => (b.digits === 0n ? fail() : a.over(b)),
    (a, b) => a / b,
    'decimal',
  ),
  uminus: unary(
    (a) => a.negated(),
    (a) => -a,
  ),
  uplus: unary(
    (a) => a,
    (a) => a,
  ),
  abs: unary((a) => a.abs(), Math.abs),
  floor: unary((a) => new ExactDecimal(a.floor()), Math.floor),
  ceil: unary((a) => new ExactDecimal(-a.negated().floor()), Math.ceil),
  round: unary((a) => new ExactDecimal(a.plus(HALF).floor()), Math.round),
};

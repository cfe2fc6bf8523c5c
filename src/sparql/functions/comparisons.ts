import { atom, compareText, fail, isIllTyped, type SparqlAtom, type SparqlCorrection, signOf } from './atom.ts';
import { instantIn, isSpan, momentType, spanIn } from './calendar.ts';
import { isTrue } from './casts.ts';
import { compareNumbers, doubleIn, isNumber } from './numbers.ts';

function familyOf(value: SparqlAtom): string | undefined {
  if (value.language) return 'tagged';
  if (value.type === 'string' || value.type === 'boolean') return value.type;
  return isNumber(value) ? 'number' : isSpan(value) ? 'span' : momentType(value);
}

/** Values of two known kinds are just unequal, as in SPARQL 1.2, so that `?v != "x"` keeps the numbers. */
function areUnlike(a: SparqlAtom, b: SparqlAtom): boolean {
  const [p, q] = [familyOf(a), familyOf(b)];
  return p !== undefined && q !== undefined && p !== q;
}

function compare(a: SparqlAtom, b: SparqlAtom, isEquality: boolean): number | undefined {
  if (a.type === 'string' && b.type === 'string') return compareText(a.text, b.text);
  if (isEquality && a.language && b.language) {
    const isSameTag =
      a.language.toLowerCase() === b.language.toLowerCase() && (a.direction || '') === (b.direction || '');
    return isSameTag ? compareText(a.text, b.text) : Number.NaN;
  }
  if (a.type === 'boolean' && b.type === 'boolean' && !isIllTyped(a) && !isIllTyped(b))
    return signOf(isTrue(a), isTrue(b));
  if (isIllTyped(a) || isIllTyped(b)) return isEquality && a.text === b.text && a.type === b.type ? 0 : fail();
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  if (momentType(a) && momentType(a) === momentType(b)) return instantIn(a).compare(instantIn(b));
  if (!isSpan(a) || !isSpan(b)) return isEquality && areUnlike(a, b) ? Number.NaN : undefined;
  if (!isEquality && (a.type !== b.type || a.type === 'duration')) fail();
  const [p, q] = [spanIn(a), spanIn(b)];
  return signOf(p.months, q.months) || p.seconds.compare(q.seconds);
}

/** Between two such values `=` is never an error. */
export const isKnownValue = (value: SparqlAtom): boolean => familyOf(value) !== undefined && !isIllTyped(value);
export const isEqual = (a: SparqlAtom, b: SparqlAtom): boolean => compare(a, b, true) === 0;

const comparison =
  (holds: (sign: number) => boolean, isEquality: boolean = false): SparqlCorrection =>
  (a, b) => {
    const sign = compare(a, b, isEquality);
    return sign === undefined ? undefined : atom(holds(sign), 'boolean');
  };

export const SIGN_TESTS: Readonly<Record<string, (sign: number) => boolean>> = {
  '=': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
};

export const COMPARISONS: Readonly<Record<string, SparqlCorrection>> = Object.fromEntries(
  Object.entries(SIGN_TESTS).map(([name, holds]) => [name, comparison(holds, name === '=' || name === '!=')]),
);

/** A text that any two literals share if `=` holds between them. Some that differ share it too. */
export function equalityClass(value: SparqlAtom): string {
  if (isIllTyped(value)) return value.text;
  if (isNumber(value)) return String(doubleIn(value, 'float'));
  if (momentType(value)) return String(instantIn(value));
  if (isSpan(value)) return String(spanIn(value).seconds);
  return value.type === 'boolean' ? String(isTrue(value)) : value.text;
}

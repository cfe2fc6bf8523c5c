import { XSD } from '../../rdf/namespaces.ts';
import { atom, fail, type SparqlAtom, type SparqlCorrection, wellTyped } from './atom.ts';
import { isSpan, momentAtom, momentIn, momentType, spanAtom, spanIn } from './calendar.ts';
import { ExactDecimal } from './decimal.ts';
import { decimalIn, doubleIn, exactAtom, floatingAtom, isExact, isNumber } from './numbers.ts';

export const isTrue = (value: SparqlAtom): boolean => /^(?:true|1)$/.test(wellTyped(value).text);

function asNumber(value: SparqlAtom): SparqlAtom {
  if (value.type === 'boolean') return atom(Number(isTrue(value)), 'integer');
  return isNumber(value) ? value : fail();
}

function asText(value: SparqlAtom): string {
  if (value.type === 'boolean') return String(isTrue(value));
  if (isSpan(value)) return spanAtom(spanIn(value), value.type).text;
  if (isExact(value)) return String(decimalIn(value));
  if (isNumber(value)) {
    const number = doubleIn(value);
    if (Object.is(number, -0)) return '-0';
    const isPlain = number === 0 || (Math.abs(number) >= 1e-6 && Math.abs(number) < 1e6);
    return isPlain ? String(decimalIn(value)) : floatingAtom(number, value.type).text;
  }
  const type = momentType(value);
  return type && type[0] !== 'g' ? momentAtom(momentIn(value), type).text : value.text;
}

type Cast = (value: SparqlAtom, type: string) => SparqlAtom;

const toFloating: Cast = (value, type) => floatingAtom(doubleIn(asNumber(value)), type);
const toSpan: Cast = (value, type) => (isSpan(value) ? spanAtom(spanIn(value), type) : fail());
const toMoment: Cast = (value, type) =>
  [type, 'dateTime', type === 'dateTime' ? 'date' : type].includes(momentType(value) ?? '')
    ? momentAtom(momentIn(value), type)
    : fail();

const CASTS: Readonly<Record<string, Cast>> = {
  boolean: (value, type) => atom(Boolean(doubleIn(asNumber(value))), type),
  integer: (value, type) => exactAtom(new ExactDecimal(decimalIn(asNumber(value)).truncated()), type),
  decimal: (value, type) => exactAtom(decimalIn(asNumber(value)), type),
  float: toFloating,
  double: toFloating,
  dateTime: toMoment,
  date: toMoment,
  time: toMoment,
  duration: toSpan,
  dayTimeDuration: toSpan,
  yearMonthDuration: toSpan,
};

/** A string is read as a literal of the wanted type, without the white space around it. */
const fromAny =
  (cast: Cast, type: string): SparqlCorrection =>
  (value) => {
    if (value.type === 'string') return cast(atom(value.text.trim(), type), type);
    const isKnown = value.type === 'boolean' || isNumber(value) || isSpan(value) || momentType(value);
    return isKnown ? cast(value, type) : undefined;
  };

export const CAST_FUNCTIONS: Readonly<Record<string, SparqlCorrection>> = {
  [`${XSD}string`]: (value) => atom(asText(value), 'string'),
  ...Object.fromEntries(Object.entries(CASTS).map(([type, cast]) => [XSD + type, fromAny(cast, type)])),
};

import { type LiteralValue, literalValue } from '../../rdf/literal-value.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { factory, type Literal, type TermKey, termFromKey } from '../../rdf/terms.ts';

const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const DATE = /^(-?\d{4,6})(-\d\d)?(-\d\d)?(T\d\d:\d\d(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;
const DAY = 86_400_000;
const NO_VALUES: readonly LiteralValue[] = [];

export const readNumber = (text: string): number | undefined => (NUMBER.test(text) ? Number(text) : undefined);

/** The first and last millisecond of a year, month, day or instant in ISO form. */
export function readPeriod(text: string): readonly [first: number, last: number] | undefined {
  const [, year, month, day, time, seconds, zone = ''] = DATE.exec(text) ?? [];
  if (!year) return undefined;
  const type = time ? 'dateTime' : day ? 'date' : month ? 'gYearMonth' : 'gYear';
  const whole = time && !seconds ? `${text.slice(0, text.length - zone.length)}:00${zone}` : text;
  const first = literalValue(factory.literal(whole, factory.namedNode(XSD + type)))?.value;
  if (first === undefined) return undefined;
  if (time) return [first, first];
  if (day) return [first, first + DAY - 1];
  const next = new Date(first).setUTCMonth(new Date(first).getUTCMonth() + (month ? 1 : 12));
  return [first, Number.isNaN(next) ? first : next - 1];
}

/** The text of the literal with this key. */
export const textOfKey = (key: TermKey): string => key.slice(1, key.lastIndexOf('"'));

/** The datatype of the literal with this key, unless it is a string. */
export function datatypeOfKey(key: TermKey): string | undefined {
  const end = key.lastIndexOf('"');
  return key[end + 1] === '^' ? key.slice(end + 3) : undefined;
}

/**
 * What a range finds a literal by. A year is both a number and a date. Much published data leaves its numbers and
 * dates untyped, so a string that is nothing but one counts too.
 */
export function valuesOfKey(key: TermKey): readonly LiteralValue[] {
  const datatype = datatypeOfKey(key);
  if (datatype) {
    const typed = literalValue(termFromKey(key) as Literal);
    if (!typed) return NO_VALUES;
    if (datatype !== `${XSD}gYear`) return [typed];
    return [typed, { kind: 'number', value: Number.parseInt(key.slice(1), 10) }];
  }
  if (key.charCodeAt(1) > 57) return NO_VALUES;
  const text = textOfKey(key);
  const number = readNumber(text);
  const period = number === undefined || text.length === 4 ? readPeriod(text) : undefined;
  const values: LiteralValue[] = [];
  if (number !== undefined) values.push({ kind: 'number', value: number });
  if (period) values.push({ kind: 'date', value: period[0] });
  return values;
}

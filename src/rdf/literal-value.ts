import { XSD } from './namespaces.ts';
import type { Literal } from './terms.ts';

const INTEGER_RANGES: ReadonlyMap<string, readonly [bigint | undefined, bigint | undefined]> = new Map([
  ['integer', [undefined, undefined]],
  ['nonNegativeInteger', [0n, undefined]],
  ['positiveInteger', [1n, undefined]],
  ['nonPositiveInteger', [undefined, 0n]],
  ['negativeInteger', [undefined, -1n]],
  ['long', [-(2n ** 63n), 2n ** 63n - 1n]],
  ['int', [-(2n ** 31n), 2n ** 31n - 1n]],
  ['short', [-32768n, 32767n]],
  ['byte', [-128n, 127n]],
  ['unsignedLong', [0n, 2n ** 64n - 1n]],
  ['unsignedInt', [0n, 2n ** 32n - 1n]],
  ['unsignedShort', [0n, 65535n]],
  ['unsignedByte', [0n, 255n]],
]);

const DECIMAL = '[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)';
const YEAR = '(?<year>-?(?:[1-9]\\d{4,}|\\d{4}))';
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY = '(?<day>0[1-9]|[12]\\d|3[01])';
const TIME = '(?<time>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)';
const ZONE = '(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))';
const DAYS_AND_TIME = '(?:\\d+D)?(?:T(?=\\d)(?:\\d+H)?(?:\\d+M)?(?:\\d+(?:\\.\\d+)?S)?)?';

const form = (pattern: string, example: string): { pattern: RegExp; example: string } => ({
  pattern: new RegExp(`^(?:${pattern})$`),
  example,
});
const INTEGER = form('[+-]?\\d+', '42');
const FLOATING = form(`${DECIMAL}(?:[eE][+-]?\\d+)?|[+-]?INF|NaN`, '1.5e3');

const FORMS = new Map([
  ...Array.from(INTEGER_RANGES.keys(), (name) => [name, INTEGER] as const),
  ['decimal', form(DECIMAL, '3.14')],
  ['double', FLOATING],
  ['float', FLOATING],
  ['boolean', form('true|false|0|1', 'true')],
  ['date', form(`${YEAR}-${MONTH}-${DAY}${ZONE}?`, '1851-10-18')],
  ['dateTime', form(`${YEAR}-${MONTH}-${DAY}T${TIME}${ZONE}?`, '1851-10-18T09:30:00')],
  ['dateTimeStamp', form(`${YEAR}-${MONTH}-${DAY}T${TIME}${ZONE}`, '1851-10-18T09:30:00Z')],
  ['gYear', form(`${YEAR}${ZONE}?`, '1851')],
  ['gYearMonth', form(`${YEAR}-${MONTH}${ZONE}?`, '1851-10')],
  ['gMonthDay', form(`--${MONTH}-${DAY}${ZONE}?`, '--10-18')],
  ['gMonth', form(`--${MONTH}${ZONE}?`, '--10')],
  ['gDay', form(`---${DAY}${ZONE}?`, '---18')],
  ['time', form(`${TIME}${ZONE}?`, '09:30:00')],
  ['duration', form(`-?P(?=.)(?:\\d+Y)?(?:\\d+M)?${DAYS_AND_TIME}`, 'P1Y2M3DT4H')],
  ['yearMonthDuration', form('-?P(?=.)(?:\\d+Y)?(?:\\d+M)?', 'P1Y2M')],
  ['dayTimeDuration', form(`-?P(?=.)${DAYS_AND_TIME}`, 'P3DT4H')],
  ['hexBinary', form('(?:[0-9A-Fa-f]{2})*', '0FB7')],
  ['language', form('[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*', 'en-GB')],
]);

function xsdName(term: Literal): string {
  const iri = term.datatype.value;
  return iri.startsWith(XSD) ? iri.slice(XSD.length) : '';
}

function daysIn(month: number, year: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
}

/** Why a literal's text is not a value of its XSD datatype, if it is not. Such a literal is legal RDF, and is kept. */
export function literalFault(term: Literal): string | undefined {
  const name = xsdName(term);
  const expected = FORMS.get(name);
  if (!expected) return undefined;
  const match = expected.pattern.exec(term.value);
  if (!match) return `Not a valid xsd:${name}, which looks like ${expected.example}.`;
  const { year = '2000', month, day } = match.groups ?? {};
  if (month && day && +day > daysIn(+month, +year)) return `Not a valid xsd:${name}: that month has no day ${+day}.`;
  const [min, max] = INTEGER_RANGES.get(name) ?? [];
  if (min !== undefined && BigInt(term.value) < min) return `Not a valid xsd:${name}, which starts at ${min}.`;
  if (max !== undefined && BigInt(term.value) > max) return `Not a valid xsd:${name}, which ends at ${max}.`;
  return undefined;
}

export interface LiteralValue {
  readonly kind: 'number' | 'date';
  /** For a date, its first instant in milliseconds since 1970; one with no time zone counts as UTC. */
  readonly value: number;
}

/** The value of a well-typed number, date, date-time, year or month. */
export function literalValue(term: Literal): LiteralValue | undefined {
  const name = xsdName(term);
  const expected = FORMS.get(name);
  if (!expected || literalFault(term)) return undefined;
  if (expected === INTEGER || expected === FLOATING || name === 'decimal') {
    const value = Number(term.value.replace('INF', 'Infinity'));
    return Number.isNaN(value) ? undefined : { kind: 'number', value };
  }
  const { year, month = '1', day = '1', time = '0:0:0', zone = 'Z' } = expected.pattern.exec(term.value)?.groups ?? {};
  if (year === undefined) return undefined;
  const [hours, minutes, seconds] = time.split(':').map(Number);
  const offset = zone === 'Z' ? 0 : (zone[0] === '-' ? -1 : 1) * (+zone.slice(1, 3) * 60 + +zone.slice(4));
  // Date.UTC would read the years 0 to 99 as 1900 to 1999. Years beyond Date's range are placed by their mean length.
  const midnight = new Date(0).setUTCFullYear(+year, +month - 1, +day);
  const start = Number.isNaN(midnight) ? (+year - 1970) * 31_556_952_000 : midnight;
  return { kind: 'date', value: start + ((hours * 60 + minutes - offset) * 60 + seconds) * 1000 };
}

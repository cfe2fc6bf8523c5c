// Dates and durations as exact seconds. Nothing here reads the machine's time zone: a value with none counts as UTC.
// The calendar is the Gregorian one throughout, with a year 0, as in XSD 1.1.

import { atom, fail, type SparqlAtom, wellTyped } from './atom.ts';
import { ExactDecimal } from './decimal.ts';

/** A reading of a clock, as seconds since 1970, and its time zone as written, if it has one. */
export interface CalendarMoment {
  readonly clock: ExactDecimal;
  readonly zone: string;
}

export interface CalendarSpan {
  readonly months: bigint;
  readonly seconds: ExactDecimal;
}

type Part = 'year' | 'month' | 'day' | 'hours' | 'minutes';
export type CalendarParts = Readonly<Record<Part, bigint>> & { readonly seconds: ExactDecimal };

const DAY = 86_400n;
/** The calendar repeats after 400 years, which lets `Date` serve for years beyond its range. */
const [CYCLE_YEARS, CYCLE_DAYS] = [400n, 146_097n];
const MOMENT = /^(?:(-?\d{4,})(?:-(\d\d)(?!:))?(?:-(\d\d)(?!:))?)?T?(?:(\d\d):(\d\d):([\d.]+))?(.*)$/;
const SPAN = /^(-?)P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;
const MOMENT_TYPES = new Set(['dateTime', 'date', 'time', 'gYear', 'gYearMonth']);

export const momentType = ({ type }: SparqlAtom): string | undefined =>
  type === 'dateTimeStamp' ? 'dateTime' : MOMENT_TYPES.has(type) ? type : undefined;
export const isSpan = ({ type }: SparqlAtom): boolean => /^(?:d|dayTimeD|yearMonthD)uration$/.test(type);

/** A month past 12, or below 1, runs into the neighbouring years. */
function daysTo(year: bigint, month: bigint, day: bigint): bigint {
  const years = year + month / 12n;
  const within = Date.UTC(2000 + Number(years % CYCLE_YEARS), Number(month % 12n) - 1, Number(day)) / 86_400_000;
  return BigInt(within) + (years / CYCLE_YEARS - 5n) * CYCLE_DAYS;
}

const secondsIn = (days: bigint, hours: string, minutes: string, seconds: string): ExactDecimal =>
  new ExactDecimal(days * DAY + BigInt(hours) * 3600n + BigInt(minutes) * 60n).plus(ExactDecimal.of(seconds));

function split(total: ExactDecimal): { days: bigint; hours: bigint; minutes: bigint; seconds: ExactDecimal } {
  const [days, hours, minutes] = [DAY, 3600n, 60n].map((unit) => total.floor(unit));
  return {
    days,
    hours: hours - days * 24n,
    minutes: minutes - hours * 60n,
    seconds: total.minus(new ExactDecimal(minutes * 60n)),
  };
}

export function momentIn(value: SparqlAtom): CalendarMoment {
  const [, year = '1970', month = '1', day = '1', hours = '0', minutes = '0', seconds = '0', zone] =
    MOMENT.exec(wellTyped(value).text) ?? fail();
  const days = daysTo(BigInt(year), BigInt(month), BigInt(day));
  return { clock: secondsIn(days, value.type === 'time' && hours === '24' ? '0' : hours, minutes, seconds), zone };
}

export function offsetOf(zone: string): ExactDecimal {
  const offset = secondsIn(0n, zone.slice(1, 3), zone.slice(4), '0');
  return zone[0] === '-' ? offset.negated() : offset;
}

export function instantIn(value: SparqlAtom): ExactDecimal {
  const { clock, zone } = momentIn(value);
  return clock.minus(offsetOf(zone));
}

export function partsOf(clock: ExactDecimal): CalendarParts {
  const { days, ...time } = split(clock);
  const date = new Date(Number(days % CYCLE_DAYS) * 86_400_000);
  const year = BigInt(date.getUTCFullYear()) + (days / CYCLE_DAYS) * CYCLE_YEARS;
  return { year, month: BigInt(date.getUTCMonth() + 1), day: BigInt(date.getUTCDate()), ...time };
}

/** Months come first, and a day that the new month lacks becomes its last. */
export function shifted({ clock, zone }: CalendarMoment, { months, seconds }: CalendarSpan): CalendarMoment {
  const { year, month, day } = partsOf(clock);
  const [same, last] = [daysTo(year, month + months, day), daysTo(year, month + months + 1n, 0n)];
  const missingDays = same > last ? same - last : 0n;
  const days = same - missingDays - clock.floor(DAY);
  return { clock: clock.plus(new ExactDecimal(days * DAY)).plus(seconds), zone };
}

export function momentAtom({ clock, zone }: CalendarMoment, type: string): SparqlAtom {
  const { year, month, day, hours, minutes, seconds } = partsOf(clock);
  const two = (part: bigint | ExactDecimal): string => String(part).replace(/^\d(?!\d)/, '0$&');
  const date = `${String(year).replace(/\d+/, (digits) => digits.padStart(4, '0'))}-${two(month)}-${two(day)}`;
  const time = [hours, minutes, seconds].map(two).join(':');
  return atom(
    (type === 'date' ? date : type === 'time' ? time : `${date}T${time}`) + zone.replace(/^.00:00/, 'Z'),
    type,
  );
}

export const negatedSpan = ({ months, seconds }: CalendarSpan): CalendarSpan => ({
  months: -months,
  seconds: seconds.negated(),
});

export function spanIn(value: SparqlAtom): CalendarSpan {
  const [, sign, years = '0', months = '0', days = '0', hours = '0', minutes = '0', seconds = '0'] =
    SPAN.exec(wellTyped(value).text) ?? fail();
  const span = {
    months: BigInt(years) * 12n + BigInt(months),
    seconds: secondsIn(BigInt(days), hours, minutes, seconds),
  };
  return sign ? negatedSpan(span) : span;
}

/** It keeps only the parts that the type has. */
export function spanAtom(span: CalendarSpan, type: string): SparqlAtom {
  const isNegative = span.months < 0n || span.seconds.digits < 0n;
  const { months, seconds: total } = isNegative ? negatedSpan(span) : span;
  const { days, hours, minutes, seconds } = split(total);
  const part = (count: bigint | ExactDecimal, unit: string): string => (String(count) === '0' ? '' : `${count}${unit}`);
  const time = part(hours, 'H') + part(minutes, 'M') + part(seconds, 'S');
  const text =
    (type === 'dayTimeDuration' ? '' : part(months / 12n, 'Y') + part(months % 12n, 'M')) +
    (type === 'yearMonthDuration' ? '' : part(days, 'D') + (time && `T${time}`));
  return atom(text ? `${isNegative ? '-' : ''}P${text}` : type === 'yearMonthDuration' ? 'P0M' : 'PT0S', type);
}

import { atom, fail, type SparqlCorrection } from './atom.ts';
import {
  type CalendarParts,
  instantIn,
  isSpan,
  momentAtom,
  momentIn,
  momentType,
  negatedSpan,
  offsetOf,
  partsOf,
  shifted,
  spanAtom,
  spanIn,
} from './calendar.ts';

const WITH_ARITHMETIC = /^(?:dateTime|date|time)$/;

const sum =
  (isSubtraction: boolean): SparqlCorrection =>
  (a, b) => {
    const type = momentType(a) ?? '';
    if (!isSpan(b)) {
      if (!isSubtraction || !WITH_ARITHMETIC.test(type) || type !== momentType(b)) return undefined;
      return spanAtom({ months: 0n, seconds: instantIn(a).minus(instantIn(b)) }, 'dayTimeDuration');
    }
    const span = isSubtraction ? negatedSpan(spanIn(b)) : spanIn(b);
    if (WITH_ARITHMETIC.test(type)) {
      return type === 'time' && b.type === 'yearMonthDuration' ? fail() : momentAtom(shifted(momentIn(a), span), type);
    }
    if (a.type !== b.type || a.type === 'duration') return undefined;
    const { months, seconds } = spanIn(a);
    return spanAtom({ months: months + span.months, seconds: seconds.plus(span.seconds) }, a.type);
  };

const part =
  (name: keyof CalendarParts, ...types: string[]): SparqlCorrection =>
  (value) =>
    ['dateTime', ...types].includes(momentType(value) ?? '')
      ? atom(String(partsOf(momentIn(value).clock)[name]), name === 'seconds' ? 'decimal' : 'integer')
      : fail();

export const DATE_FUNCTIONS: Readonly<Record<string, SparqlCorrection>> = {
  '+': sum(false),
  '-': sum(true),
  year: part('year', 'date', 'gYearMonth', 'gYear'),
  month: part('month', 'date', 'gYearMonth'),
  day: part('day', 'date'),
  hours: part('hours', 'time'),
  minutes: part('minutes', 'time'),
  seconds: part('seconds', 'time'),
  tz: (value) => (momentType(value) ? atom(momentIn(value).zone, 'string') : fail()),
  timezone(value) {
    const zone = momentType(value) && momentIn(value).zone;
    return zone ? spanAtom({ months: 0n, seconds: offsetOf(zone) }, 'dayTimeDuration') : fail();
  },
};

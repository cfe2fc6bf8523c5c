import type { ReactNode } from 'react';

const timeOnly = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });
const withDate = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** `at` is milliseconds since 1970. Today's times have no date. */
export function Moment({ at }: { at?: number }): ReactNode {
  const date = new Date(at ?? Number.NaN);
  if (Number.isNaN(date.getTime())) return null;
  const format = date.toDateString() === new Date().toDateString() ? timeOnly : withDate;
  return <time dateTime={date.toISOString()}>{format.format(date)}</time>;
}

export type DateOrder = 'day-first' | 'month-first';

const TIME = /(?:T|,? +)(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(Z|[+-]\d\d:\d\d)?$/i;
const YEAR_FIRST = /^(-?\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})$/;
const DAY_AND_NAME =
  /^(?<day>\d{1,2})(?:st|nd|rd|th|er|\.)?[ -](?:de )?(?<month>\p{L}+)\.?,?[ -](?:de )?(?<year>\d{4})$/u;
const NAME_AND_DAY = /^(?<month>\p{L}+)\.? (?<day>\d{1,2})(?:st|nd|rd|th)?,? (?<year>\d{4})$/u;

let months: Map<string, number> | undefined;

function monthNamed(name: string): number | undefined {
  months ??= new Map(
    ['pt', 'nl', 'it', 'es', 'fr', 'de', 'en-GB', 'en-US'].flatMap((language) =>
      (['short', 'long'] as const).flatMap((month) => {
        const { format } = new Intl.DateTimeFormat(language, { month });
        const nameOf = (at: number): string =>
          format(new Date(2000, at, 15))
            .toLowerCase()
            .replace('.', '');
        return Array.from({ length: 12 }, (_, at) => [nameOf(at), at + 1] as const);
      }),
    ),
  );
  return months.get(name.toLowerCase());
}

const two = (part: string | number): string => String(part).padStart(2, '0');

/** A spreadsheet's count of days, as a date shows once its format is lost. Five digits are no year. */
export const isDaySerial = (text: string): boolean => /^[1-6]\d{4}$/.test(text);

export const dayOfSerial = (text: string): string =>
  new Date(Date.UTC(1899, 11, 30 + +text)).toISOString().slice(0, 10);

function dayOf(text: string, order: DateOrder): (string | number)[] | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return iso.slice(1);
  const [, first, mark, second, last] = YEAR_LAST.exec(text) ?? [];
  // Only those who put the day first write dates with full stops.
  if (last) return order === 'day-first' || mark === '.' ? [last, second, first] : [last, first, second];
  const { day, month, year } = (DAY_AND_NAME.exec(text) ?? NAME_AND_DAY.exec(text))?.groups ?? {};
  const number = month && monthNamed(month);
  return number ? [year, number, day] : undefined;
}

/** The date, and its time if it has one, as XSD spells them. Whether there is such a day is for the caller to check. */
export function plainDate(text: string, order: DateOrder): string | undefined {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return text;
  const time = TIME.exec(text);
  const parts = dayOf(time ? text.slice(0, time.index) : text, order);
  const date = parts?.map(two).join('-');
  if (!date || !time) return date;
  const [, hours, minutes, seconds = '00', half, zone = ''] = time;
  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  return `${date}T${two(hour)}:${minutes}:${seconds}${zone}`;
}

/** The order that this date must have; 'either' for one such as 03/04/2020, which means two things. */
export function orderOf(text: string): DateOrder | 'either' | undefined {
  const [, first, mark, second] = YEAR_LAST.exec(text.replace(TIME, '')) ?? [];
  if (!first || mark === '.' || +first === +second || (+first > 12 && +second > 12)) return undefined;
  return +first > 12 ? 'day-first' : +second > 12 ? 'month-first' : 'either';
}

import type { SheetCell } from '../sheet.ts';

/** What a workbook's built-in formats show, as far as that matters here. The high ids are East Asian dates. */
export function builtInFormat(id: number): string {
  if (id === 22) return 'ymd h:mm';
  if (id === 46) return '[h]:mm';
  if ((id >= 18 && id <= 21) || [32, 33, 45, 47].includes(id)) return 'h:mm';
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'ymd' : '';
}

const DAY_MS = 86_400_000;

/** Days since 1899-12-30, or 1904-01-01. Excel counts a 29 February 1900 that never was. */
function isoOf(serial: number, from1904: boolean): string | undefined {
  const days = serial + (from1904 ? 1462 : serial > 0 && serial < 60 ? 1 : 0) - 25_569;
  const date = new Date(Math.round((days * DAY_MS) / 1000) * 1000);
  return Number.isNaN(date.valueOf()) ? undefined : date.toISOString().slice(0, -5);
}

/** Turns a stored number into what its format makes of it: a date, a time, a code with leading zeros, or itself. */
export function numberReader(format: string, from1904: boolean): (value: number) => SheetCell {
  const [positive] = format.split(';');
  const mask = positive.replace(/["\\]/g, '');
  if (/^0[0 ./-]*0$/.test(mask) && !/^0+\.0+$/.test(positive)) {
    const width = mask.replace(/[^0]/g, '').length;
    return (value) => {
      const digits = [...String(value).padStart(width, '0')];
      const fits = Number.isInteger(value) && value >= 0 && digits.length === width;
      return fits ? mask.replace(/0/g, () => digits.shift() ?? '') : value;
    };
  }
  const letters = positive.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, '').toLowerCase();
  const hasTime = /[hs]/.test(letters);
  const hasDate = /[yd]/.test(letters) || (!hasTime && letters.includes('m'));
  if (!hasDate && !hasTime) return (value) => value;
  return (value) => {
    const iso = isoOf(value, from1904);
    if (!iso) return value;
    if (hasDate) return !hasTime && iso.endsWith('T00:00:00') ? iso.slice(0, -9) : iso;
    const hours = Math.floor(Math.round(value * 86_400) / 3600);
    return `${String(hours).padStart(2, '0')}${iso.slice(-6)}`;
  };
}

import { XSD } from '../../rdf/namespaces.ts';
import { isDaySerial, plainDate } from '../importing/dates.ts';
import { type DecimalMark, plainNumber } from '../importing/numbers.ts';
import type { ColumnMapping } from './mapping.ts';

/** A few bad cells should be listed, and not turn their whole column into text. */
export const areMostly = (texts: readonly string[], test: (text: string) => unknown): boolean =>
  texts.length > 0 && texts.filter(test).length >= texts.length * (texts.length < 10 ? 0.6 : 0.8);

/** Prose has semicolons too, so one counts only between short values. */
export function guessSeparator(texts: readonly string[]): string | undefined {
  if (texts.some((text) => text.includes('|'))) return '|';
  const pieces = texts.filter((text) => text.includes(';')).flatMap((text) => text.split(';'));
  const isShort = (piece: string): boolean => /^\s*https?:\S+\s*$/.test(piece) || piece.trim().split(' ').length <= 4;
  return pieces.length > 0 && pieces.every(isShort) ? ';' : undefined;
}

/** What a column holds, going by its values. `word` is its header and its property's name. */
export function guessKind(
  texts: readonly string[],
  word: string,
  mark: DecimalMark = '.',
): Pick<ColumnMapping, 'as' | 'datatype'> {
  const typed = (name: string): Pick<ColumnMapping, 'as' | 'datatype'> => ({ as: 'value', datatype: XSD + name });
  if (areMostly(texts, (text) => /^(?:https?:\/\/|urn:|mailto:)\S+$/.test(text))) return { as: 'iri' };
  if (areMostly(texts, (text) => /^(?:true|false|yes|no|wahr|falsch|vrai|faux)$/i.test(text))) return typed('boolean');
  const isYear = (text: string): boolean => /^\d{4}(?:[.,]0+)?$/.test(text);
  const dates = texts.flatMap((text) => plainDate(text, 'day-first') ?? []);
  if (dates.length > 0 && areMostly(texts, (text) => /^\d{4}(?:-\d\d)?$/.test(text) || plainDate(text, 'day-first'))) {
    return typed(dates.some((date) => /T(?!00:00:00$)/.test(date)) ? 'dateTime' : 'date');
  }
  if (/date|acquired|born|died/i.test(word) && areMostly(texts, isDaySerial)) return typed('date');
  if (/year|date|created|issued/i.test(word) && areMostly(texts, isYear)) return typed('gYear');
  if (areMostly(texts, (text) => /^\d?\d:\d\d:\d\d$/.test(text))) return typed('time');
  // Digits that are not for sums stay text, and so keep their zeros and their length.
  const isCode =
    /isbn|issn|phone|postal|zip|identifier|notation|code/i.test(word) ||
    texts.some((text) => /^(?:0\d+|\d{16,}|\+\d[\d ]{6,})$/.test(text));
  const numberIn = (text: string): string | undefined =>
    plainNumber(text, mark) ?? plainNumber(text, mark === '.' ? ',' : '.');
  // “1850-” and “(1850)” are far likelier to be dates than debts.
  if (isCode || texts.some((text) => /^(?:\d{4}-|\(\d{4}\))$/.test(text)) || !areMostly(texts, numberIn))
    return { as: 'text' };
  if (texts.some((text) => /e/i.test(numberIn(text) ?? ''))) return typed('double');
  return typed(texts.some((text) => numberIn(text)?.includes('.')) ? 'decimal' : 'integer');
}

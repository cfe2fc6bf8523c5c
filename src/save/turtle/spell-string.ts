import { escapeString } from '../../rdf/term-text.ts';
import type { Alphabet } from '../job.ts';
import { ESCAPE, quoteOf, unescapeText, withFeeds } from './syntax/meaning.ts';

const BEYOND_ASCII = /[^\0-\x7F]/gu;
const UNIT = new RegExp(`${ESCAPE.source}|\\r\\n|.`, 'gsu');

/** Whether the text spells characters beyond ASCII with escapes, and never as they are. */
export function prefersEscapes(text: string): boolean {
  return /\\(?:u(?!00[0-7])|U)[0-9A-Fa-f]{4}/.test(text) && text.search(BEYOND_ASCII) < 0;
}

export function escapeUnheld(text: string, { holds }: Pick<Alphabet, 'holds'>): string {
  return text.replace(BEYOND_ASCII, (char) => {
    if (holds(char)) return char;
    const digits = (char.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
  });
}

function escapeFor(quote: string, value: string, alphabet: Alphabet): string {
  const isLong = quote.length === 3;
  // A carriage return is escaped: git or an editor would convert it, and so alter the value.
  const lines = (isLong ? value.split('\n') : [value]).map((line) =>
    line.replace(/[^ -!#-&(-[\]-~\u0080-\uFFFD]/g, (char) => {
      if (char === '"' || char === "'") return char === quote ? `\\${char}` : char;
      return isLong && char === '\t' ? char : escapeString(char);
    }),
  );
  return escapeUnheld(lines.join(alphabet.stringLineEnd ?? '\n'), alphabet);
}

/** Escapes the marks that would close a long string early. */
function guardLong(body: string, quote: string): string {
  const [mark] = quote;
  return body.replace(new RegExp(`\\\\.|${mark}(?=${mark}${mark}|$)`, 'gs'), (found) =>
    found === mark ? `\\${mark}` : found,
  );
}

export function spellString(value: string, quote: string, alphabet: Alphabet): string {
  const body = escapeFor(quote, value, alphabet);
  return quote + (quote.length === 3 ? guardLong(body, quote) : body) + quote;
}

/** A string token with another value. The start and the end that the two values share keep their spelling. */
export function respellString(token: string, value: string, alphabet: Alphabet): string {
  const quote = quoteOf(token);
  const body = token.slice(quote.length, -quote.length);
  const units = body.match(UNIT) ?? [];
  const meaningOf = (unit: string): string => unescapeText(withFeeds(unit, alphabet.stringLineEnd));
  let [first, last, from, to] = [0, units.length, 0, value.length];
  for (; first < last && value.startsWith(meaningOf(units[first]), from); first++) {
    from += meaningOf(units[first]).length;
  }
  for (; last > first; last--) {
    const unit = meaningOf(units[last - 1]);
    if (to - unit.length < from || !value.endsWith(unit, to)) break;
    to -= unit.length;
  }
  const style = prefersEscapes(body) ? { ...alphabet, holds: () => false } : alphabet;
  const middle = escapeFor(quote, value.slice(from, to), style);
  const changed = units.slice(0, first).join('') + middle + units.slice(last).join('');
  return quote + (quote.length === 3 ? guardLong(changed, quote) : changed) + quote;
}

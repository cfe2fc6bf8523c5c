import { nameWords } from '../name-match.ts';

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl'];
const ALSO_CALLED = {
  GB: ['UK', 'U.K.', 'Great Britain', 'England', 'Scotland', 'Wales', 'Northern Ireland'],
  US: ['USA', 'U.S.', 'U.S.A.', 'United States of America'],
  NL: ['Holland', 'The Netherlands'],
  IE: ['Éire'],
  CZ: ['Czech Republic'],
  TR: ['Turkey'],
};

const keyOf = (name: string): string => nameWords(name).join(' ');
let codes: Map<string, string> | undefined;

function codesByName(): Map<string, string> {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  // A withdrawn code, such as DD, answers with the name of its successor.
  const regions = letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => new Intl.Locale(`und-${code}`).region === code);
  const found = new Map<string, string>();
  // What each country calls itself, as in "Daugavpils, Latvija".
  for (const code of regions) {
    const { language } = new Intl.Locale(`und-${code}`).maximize();
    const name = new Intl.DisplayNames([language, 'en'], { type: 'region', fallback: 'none' }).of(code);
    if (name) found.set(keyOf(name), code);
  }
  for (const language of [...LANGUAGES].reverse()) {
    const names = new Intl.DisplayNames(language, { type: 'region', fallback: 'none' });
    for (const code of regions) {
      const name = names.of(code);
      if (name) found.set(keyOf(name), code).set(keyOf(code), code);
    }
  }
  for (const [code, names] of Object.entries(ALSO_CALLED)) for (const name of names) found.set(keyOf(name), code);
  return found;
}

/** The ISO code of a country that is given by its name or its code. */
export function countryCode(text: string): string | undefined {
  codes ??= codesByName();
  return codes.get(keyOf(text));
}

export const countryName = (code: string): string => new Intl.DisplayNames('en', { type: 'region' }).of(code) ?? code;

/** The country that a description ends in, as in "City in Ontario, Canada". Two letters there may be a state. */
export function countryAtEnd(text: string): string | undefined {
  const last = text.split(/,|\(|\b(?:in|of)\b(?: the\b)?/).at(-1) ?? '';
  return keyOf(last).length > 2 ? countryCode(last) : undefined;
}

import { atom, fail, isIllTyped, type SparqlAtom, type SparqlCorrection } from './atom.ts';
import { doubleIn, isNumber } from './numbers.ts';

const isText = ({ type, language }: SparqlAtom): boolean => type === 'string' || Boolean(language);
const position = (value: SparqlAtom): number => (isNumber(value) ? Math.round(doubleIn(value)) : fail());
const percent = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

export const STRING_FUNCTIONS: Readonly<Record<string, SparqlCorrection>> = {
  str: ({ text }) => atom(text, 'string'),
  lang: ({ language }) => atom(language ?? '', 'string'),
  langdir: ({ direction }) => atom(direction ?? '', 'string'),
  haslang: ({ language }) => atom(Boolean(language), 'boolean'),
  haslangdir: ({ direction }) => atom(Boolean(direction), 'boolean'),
  isnumeric: (value) => atom(isNumber(value) && !isIllTyped(value), 'boolean'),
  strlen: (value) => (isText(value) ? atom([...value.text].length, 'integer') : undefined),
  substr(value, start, length) {
    if (!isText(value)) return undefined;
    const from = position(start);
    const to = length ? from + position(length) : Number.POSITIVE_INFINITY;
    return { ...value, text: [...value.text].filter((_, at) => at + 1 >= from && at + 1 < to).join('') };
  },
  encode_for_uri: (value) =>
    isText(value)
      ? atom(encodeURIComponent(value.text.toWellFormed()).replace(/[!'()*]/g, percent), 'string')
      : undefined,
  langmatches(tag, range) {
    if (tag.type !== 'string' || range.type !== 'string') return undefined;
    // Comunica takes a star among the subtags for a wildcard, which is worth keeping.
    if (/^\*-|-\*/.test(range.text)) return undefined;
    const matches =
      range.text === '*' ? tag.text !== '' : `${tag.text}-`.toLowerCase().startsWith(`${range.text}-`.toLowerCase());
    return atom(matches, 'boolean');
  },
};

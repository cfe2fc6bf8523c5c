export type DecimalMark = '.' | ',';

/** Digits in groups of three, or in India's groups of two and then three. */
const spelling = (mark: string, groups: string): RegExp =>
  new RegExp(
    `^([+-]?)(\\d*|[1-9]\\d{0,2}(?:[${groups}]\\d{2,3})*[${groups}]\\d{3})(?:[${mark}](\\d+))?([eE][+-]?\\d+)?$`,
  );
const SPELLINGS = { '.': spelling('.', ",'’\\s"), ',': spelling(',', ".'’\\s") };

/** The number as XSD spells it. It works on the text, so no digit is lost. */
export function plainNumber(text: string, mark: DecimalMark): string | undefined {
  if ((mark === '.' ? /^-?\d+(?:\.\d+)?$/ : /^-?\d+$/).test(text)) return text;
  // Accountants write a negative number in brackets, or with its sign last.
  const signed = text
    .normalize('NFKC')
    .replace('−', '-')
    .replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
  const [, sign, whole, fraction, exponent = ''] = SPELLINGS[mark].exec(signed) ?? [];
  if (!whole && !fraction) return undefined;
  return `${sign === '-' ? sign : ''}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}

/** The mark that this number must have; 'either' for one such as 1,234, which means two things. */
export function markOf(text: string): DecimalMark | 'either' | undefined {
  const [point, comma] = [plainNumber(text, '.'), plainNumber(text, ',')];
  if (point === comma) return undefined;
  return point && comma ? 'either' : point ? '.' : ',';
}

/** What a spreadsheet program writes to CSV in place of a long code, such as an ISBN. */
export const isShortenedCode = (text: string): boolean =>
  text.at(-3) === '+' && /^\d[.,]\d{1,5}E\+(?:1[1-9]|2\d)$/.test(text);

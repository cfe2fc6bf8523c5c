export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

const LETTER_WITH_MARKS = /\P{M}\p{M}*|\p{M}+/gu;
/** Accents, kana voicing marks, and Hangul vowels and finals. Each makes another letter of the one before it. */
const NO_MORE_MARKS = '(?![\\u0300-\\u036F\\u3099\\u309A\\u1160-\\u11FF])';

/** The ways that Unicode has to write one letter: whole, in pieces, or, as Vietnamese often is, with one mark apart. */
function formsOf(letter: string): string[] {
  const pieces = [...letter.normalize('NFD')];
  const [base, first, second] = pieces;
  const mixed = pieces.length === 3 ? [base + first, base + second] : [];
  const forms = mixed.flatMap((start, at) => [start, start.normalize()].map((form) => form + pieces[2 - at]));
  return [...new Set([letter, pieces.join(''), ...forms.filter((form) => form.normalize() === letter)])];
}

/**
 * A pattern that finds the user's text as it is, whatever characters it holds. `ü` and `u` with U+0308 are one letter,
 * so each finds the other, and `u` finds neither.
 */
export function textPattern(text: string, flags: string = 'i'): RegExp {
  const composed = text.normalize();
  const source = composed.replace(LETTER_WITH_MARKS, (letter) => {
    const forms = formsOf(letter).map(escapePattern);
    return forms.length === 1 ? forms[0] : `(?:${forms.join('|')})`;
  });
  // A few signs, such as that for ohm, are normalised to a letter that has no way back to them.
  const either = composed === text ? source : `(?:${source}|${escapePattern(text)})`;
  return new RegExp(text ? either + NO_MORE_MARKS : '', flags);
}

const UNSPACED =
  '\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}';
/** What belongs to the character before it: marks, soft hyphens, half-width voicing marks, Hangul vowels and finals. */
const TRAILING = '(?:\\p{M}|[\\u00AD\\uFF9E\\uFF9F\\u1160-\\u11FF])';
const UNSPACED_LETTER = `(?=\\p{L})(?!\\u02BC)[${UNSPACED}]`;
/** Modifier letters that are typed for apostrophes part words, as apostrophes do. */
const SPACED_LETTER = `(?!${UNSPACED_LETTER}|[\\u02BB\\u02BC])[\\p{L}\\p{N}]`;
const WORD = new RegExp(
  `${UNSPACED_LETTER}${TRAILING}*|(?:${SPACED_LETTER}${TRAILING}*){1,255}|\\p{Emoji_Presentation}`,
  'gu',
);
const HAS_UNSPACED = new RegExp(UNSPACED_LETTER, 'u');
const NOT_ASCII = /[\u0080-\uFFFF]/;
/** Accents, and Hebrew and Arabic vowel points. Marks that spell a sound, as in Devanagari or kana, stay. */
const IGNORED = /[\u0300-\u036F]|[\u0591-\u05C7]|[\u064B-\u065F]|[\uFE00-\uFE0F]|\u0670|\u0640|\u00AD/g;
/** Letters that Unicode does not decompose. */
const PLAIN: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};
const UNDECOMPOSED = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');
const LONGEST_WORD = 255;

export const isAscii = (text: string): boolean => !NOT_ASCII.test(text);

/** In ASCII text, where the word that begins at `start` ends; `start` itself when none begins there. */
export function asciiWordEnd(text: string, start: number): number {
  const limit = Math.min(text.length, start + LONGEST_WORD);
  let at = start;
  for (; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (!((code | 32) >= 97 && (code | 32) <= 122) && !(code >= 48 && code <= 57)) break;
  }
  return at;
}

/** Without case or accents. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  const bare = text.normalize('NFKD').toLowerCase().replace(IGNORED, '');
  return bare.replace(UNDECOMPOSED, (letter) => PLAIN[letter]).normalize('NFC');
}

export const hasUnspacedScript = (text: string): boolean => HAS_UNSPACED.test(text);

export type WordVisitor = (word: string, start: number, end: number) => void;

/** Each folded word and where it stands. In a script without spaces each character is a word, and a query a phrase. */
export function eachWord(text: string, visit: WordVisitor): void {
  if (NOT_ASCII.test(text)) {
    for (const { 0: written, index } of text.matchAll(WORD)) {
      const word = fold(written);
      if (word) visit(word, index, index + written.length);
    }
    return;
  }
  for (let start = 0; start < text.length; ) {
    const end = asciiWordEnd(text, start);
    if (end > start) visit(text.slice(start, end).toLowerCase(), start, end);
    start = Math.max(end, start + 1);
  }
}

export function wordsOf(text: string): string[] {
  const words: string[] = [];
  eachWord(text, (word) => words.push(word));
  return words;
}

const HUMP = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu;
/** A test that is quick where most names are: in ASCII. */
const MAY_HAVE_HUMP = /[A-Za-z0-9\u00AA-\uFFFF][A-Z\u00C0-\uFFFF]/;

/** `birthPlace` as `birth Place`, `XMLLiteral` as `XML Literal`. */
export const splitHumps = (name: string): string => (MAY_HAVE_HUMP.test(name) ? name.replace(HUMP, ' ') : name);

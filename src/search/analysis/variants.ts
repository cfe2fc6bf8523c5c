// Other spellings of a folded word. They are guesses, to be looked up among a collection's words, so a rule may well
// make many that no language has.

/** A singular's ending and its plural's, in English and in what English has borrowed. */
const PLURALS = (
  '/s /es y/ies f/ves fe/ves man/men child/children person/people foot/feet tooth/teeth goose/geese ouse/ice ox/oxen ' +
  'us/i um/a on/a a/ae is/es ex/ices ix/ices au/aux al/aux'
)
  .split(' ')
  .map((pair) => pair.split('/'));
const SHORTEST_SINGULAR = 2;
/** The article, alone and after "and", "with", "like", "so" and "for". */
const ARABIC_ARTICLE = /^(?:[وبكف]?ال|لل)(?=..)/;
const ABBREVIATIONS = [
  ['st', 'saint'],
  ['st', 'sankt'],
  ['ste', 'sainte'],
  ['mt', 'mount'],
  ['ft', 'fort'],
];
const KATAKANA_OFFSET = 0x60;

function otherNumbers(word: string): string[] {
  const swapped = (from: string, to: string): string[] =>
    word.endsWith(from) ? [word.slice(0, word.length - from.length) + to] : [];
  return PLURALS.flatMap(([one, many]) => [
    ...(word.length >= SHORTEST_SINGULAR || one ? swapped(one, many) : []),
    ...swapped(many, one).filter(({ length }) => length >= SHORTEST_SINGULAR || one),
  ]);
}

/** Folding has made `muller` of Müller, which is also written `mueller`. So with ä, ö and ø, and å as `aa`. */
function otherVowels(word: string): string[] {
  const oneByOne = (pattern: RegExp, replace: (found: string) => string): string[] => [
    word.replace(pattern, replace),
    ...Array.from(
      word.matchAll(pattern),
      ({ 0: found, index }) => word.slice(0, index) + replace(found) + word.slice(index + found.length),
    ),
  ];
  return [
    ...oneByOne(/[aou]e|aa/g, ([vowel]) => vowel),
    ...oneByOne(/[aou](?!e)/g, (vowel) => `${vowel}e`),
    ...oneByOne(/a/g, () => 'aa'),
  ];
}

/** With and without the article, and with the final letters that are typed for one another. */
function arabicForms(word: string): string[] {
  const bare = word.replace(ARABIC_ARTICLE, '');
  const endings = ['ةه', 'ىي'].find((pair) => pair.includes(bare.slice(-1))) ?? bare.slice(-1);
  return [...endings].flatMap((last) =>
    ['', 'ال', 'وال', 'بال', 'لل'].map((start) => start + bare.slice(0, -1) + last),
  );
}

export function variantsOf(word: string): string[] {
  if (/^\p{sc=Arabic}/u.test(word)) return arabicForms(word);
  if (!/^[a-z]+$/.test(word)) return [];
  return [...otherNumbers(word), ...otherVowels(word), ...ABBREVIATIONS.filter((pair) => pair.includes(word)).flat()];
}

const shifted = (kana: string, by: number): string => String.fromCharCode(kana.charCodeAt(0) + by);

export const inHiragana = (text: string): string => text.replace(/[ァ-ヶ]/g, (kana) => shifted(kana, -KATAKANA_OFFSET));
export const inKatakana = (text: string): string => text.replace(/[ぁ-ゖ]/g, (kana) => shifted(kana, KATAKANA_OFFSET));

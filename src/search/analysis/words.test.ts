import { expect, test } from 'vitest';
import { nameTexts } from './names.ts';
import { wordsOf } from './words.ts';

test.each([
  ['Zürich', 'zurich'],
  ['Straße ŁÓDŹ Ærø', 'strasse lodz aero'],
  ['İstanbul ΟΔΌΣ οδός', 'istanbul οδοσ οδοσ'],
  ['Ｆｕｌｌ ﬁne co\u00ADoperate', 'full fine cooperate'],
  ["O’Brien O'Brien Oʼbrien", 'o brien o brien o brien'],
  ['東京都abc', '東 京 都 abc'],
  ['ｶﾞｰ ガー', 'ガ ー ガ ー'],
  ['한글'.normalize('NFD'), '한 글'],
  ['مُحَمَّد שָׁלוֹם', 'محمد שלום'],
  ['हिन्दी भाषा', 'हिन्दी भाषा'],
  ['a🐋b', 'a 🐋 b'],
])('%s is read as %s', (text, words) => expect(wordsOf(text).join(' ')).toBe(words));

test.each(['ᏣᎳᎩ', 'ẞ', 'ǅ', 'ℍ', 'ΐ', 'ŉ', 'Ⅷ'])('%s is folded to what needs no more lowering', (text) => {
  expect(wordsOf(text).map((word) => word.toLowerCase())).toEqual(wordsOf(text));
});

test('an overlong word is cut alike with and without other scripts beside it', () => {
  expect(wordsOf(`${'a'.repeat(300)} é`)).toEqual([...wordsOf('a'.repeat(300)), 'e']);
});

test.each([
  ['http://a/birthPlace', ['birthPlace', 'birth Place']],
  ['http://a/#XMLLiteral', ['XMLLiteral', 'XML Literal']],
  ['http://a/Z%C3%BCrich_(city)', ['Zürich_(city)']],
  ['http://a/caféÉtoile', ['caféÉtoile', 'café Étoile']],
])('%s is found by %j', (iri, texts) => expect(nameTexts(iri)).toEqual(texts));

// Nothing in a file says which legacy encoding it has, so the user chooses, and this puts the likeliest first. It reads
// the stretches that are not ASCII in each encoding, and scores how much the result looks like words: of one script,
// in a usual letter case, and made of the language's frequent characters. Detectors that count n-grams need sentences,
// and RDF often has only a few labels.

import { byteChunks, joinBytes } from './bytes.ts';
import type { PackedText } from './decode.ts';

export interface EncodingChoice {
  /** A `TextDecoder` label. */
  readonly encoding: string;
  readonly label: string;
  /** Some of the file's text, as it reads in this encoding. */
  readonly sample: string;
}

const LATIN = /\p{sc=Latin}/u;
const CYRILLIC = /\p{sc=Cyrillic}/u;
const HAN = /[\p{sc=Han}\u3000-\u303F\uFF01-\uFF1F]/u;
const JAPANESE = /[\p{sc=Han}\u3000-\u30FF\uFF01-\uFF1F]/u;
const RUSSIAN = 'оеаинтсрвлкмдпуя';
const CENTRAL = 'áéíóúýčěřšžůąćęłńśźżőűöüăîşţ';
const BOTH_CHINESE =
  '的一是不了在人有我他中大上到地也子道出而要就下得可你年生自那能着事行所然家成方多法如都同定天分小部其些主理心本前因只想日者意力公此工情明性知三全正外高由文物民新北京山海南西代史古市省研究。，、';
const KANA = String.fromCharCode(...Array.from({ length: 0xbc }, (_, at) => 0x3041 + at));
const KANA_AND_KANJI = `${KANA}日本人大年一国中会出東京都市学校立図書館文小説物語山川田時代史生者長社部。、`;

/** The encoding, its name, the script of its words, and their frequent characters. A tie goes to the earlier one. */
const CANDIDATES: readonly (readonly [string, string, RegExp, string])[] = [
  ['windows-1252', 'Western European', LATIN, 'àáâãäåæçèéêëíîïñóôõöøùúüßœ'],
  ['windows-1250', 'Central European', LATIN, CENTRAL],
  ['iso-8859-2', 'Central European', LATIN, CENTRAL],
  ['windows-1254', 'Turkish', LATIN, 'çğıöşü'],
  ['windows-1257', 'Baltic', LATIN, 'ąāčēėęīįšųūžäõöü'],
  ['macintosh', 'Western European', LATIN, 'àáäçèéêíñóöúüß'],
  ['windows-1251', 'Cyrillic', CYRILLIC, RUSSIAN],
  ['koi8-r', 'Cyrillic', CYRILLIC, RUSSIAN],
  ['ibm866', 'Cyrillic', CYRILLIC, RUSSIAN],
  ['iso-8859-5', 'Cyrillic', CYRILLIC, RUSSIAN],
  ['windows-1253', 'Greek', /\p{sc=Greek}/u, 'αάοόιίεέτνηήσςρκπμλ'],
  ['windows-1255', 'Hebrew', /\p{sc=Hebrew}/u, 'יוהלארתמבשנ'],
  ['windows-1256', 'Arabic', /\p{sc=Arabic}/u, 'اليمونرتبةعد'],
  ['windows-874', 'Thai', /\p{sc=Thai}/u, 'านรอกเงมย'],
  ['gb18030', 'Chinese, simplified', HAN, `${BOTH_CHINESE}这个们来为国说时会对学发经现书图馆东长门业华红楼`],
  ['big5', 'Chinese, traditional', HAN, `${BOTH_CHINESE}這個們來為國說時會對學發經現書圖館東長門業華臺灣`],
  ['shift_jis', 'Japanese', JAPANESE, KANA_AND_KANJI],
  ['euc-jp', 'Japanese', JAPANESE, KANA_AND_KANJI],
  [
    'euc-kr',
    'Korean',
    /\p{sc=Hangul}/u,
    '이다의는에을하가고지한서로기사은도를대자리어수시국인정나일아적부전있으해보상제들구주과원장성동문학소라관경화공신조중민연것스우선여산교역울',
  ],
];

const SAMPLED_BYTES = 8192;
const SAMPLE_LENGTH = 70;
/** Quotes, angle brackets and line ends are no part of a character in any of these encodings. */
const STRETCH = /[^"<>\r\n]+/g;
const WORD = /[\p{L}\p{M}]+|[^\0-\x7F]/gu;
const PUNCTUATION = /^[«»“”„‘’–—…°©№]$/;

/** Stretches of the file that are not ASCII, as bytes with a line feed after each. */
async function sampleBytes({ bytes, gzip }: PackedText): Promise<Uint8Array> {
  let found = '';
  let held = new Uint8Array();
  const take = (piece: Uint8Array): void => {
    if (!piece.some((byte) => byte > 0x7f)) return;
    const text = Array.from(piece, (byte) => String.fromCharCode(byte)).join('');
    for (const [stretch] of text.matchAll(STRETCH))
      if (found.length < SAMPLED_BYTES && /[\x80-\xFF]/.test(stretch)) found += `${stretch}\n`;
  };
  for await (const chunk of byteChunks(bytes, gzip)) {
    const piece = joinBytes(held, chunk);
    const end = piece.findLastIndex((byte) => byte === 0x0a || byte === 0x22 || byte === 0x3c) + 1;
    take(piece.subarray(0, end));
    held = piece.slice(end);
    if (found.length >= SAMPLED_BYTES) break;
  }
  take(held);
  return Uint8Array.from(found, (char) => char.charCodeAt(0));
}

/** From 0 to 1. */
function likeness(text: string, script: RegExp, frequent: string): number {
  let [sum, count] = [0, 0];
  for (const [word] of text.matchAll(WORD)) {
    const own = Array.from(word).filter((char) => char > '\x7F');
    const hasAscii = own.length < word.length;
    const hasCase = word.toLowerCase() !== word.toUpperCase();
    const isOddlyMixed =
      script === LATIN
        ? own.length > (hasAscii ? Math.max(3, word.length / 3) : 1)
        : hasAscii && own.some((char) => /\p{LC}/u.test(char));
    const isCapitals = hasCase && word === word.toUpperCase();
    const weight = isOddlyMixed || /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(word) ? 0.2 : isCapitals ? 0.6 : 1;
    for (const char of own) {
      if (frequent.includes(char.toLowerCase())) sum += weight;
      else if (script.test(char) || PUNCTUATION.test(char)) sum += weight * 0.4;
    }
    count += own.length;
  }
  return count > 0 ? sum / count : 0;
}

function sampleOf(text: string): string {
  const start = Math.max(0, text.search(/[^\0-\x7F]/) - 20);
  return text.slice(start).trim().split('\n').join(' · ').slice(0, SAMPLE_LENGTH).toWellFormed();
}

/** The legacy encodings in which the file's text is valid, the likeliest first. */
export async function likelyEncodings(file: PackedText): Promise<EncodingChoice[]> {
  const bytes = await sampleBytes(file);
  return CANDIDATES.map(([encoding, label, script, frequent]) => {
    // Node's decoder takes windows-1252 for Latin-1 unless it streams.
    const text = new TextDecoder(encoding).decode(bytes, { stream: true });
    return { choice: { encoding, label, sample: sampleOf(text) }, text, score: likeness(text, script, frequent) };
  })
    .filter(({ text }) => !/[\x80-\x9F\uFFFD]/.test(text))
    .sort((a, b) => b.score - a.score)
    .map(({ choice }) => choice);
}

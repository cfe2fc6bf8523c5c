import { expect, it } from 'vitest';
import { encodeText } from './encode.ts';
import { likelyEncodings } from './likely-encodings.ts';

const RUSSIAN = ['Москва', 'Война и мир', 'Лев Николаевич Толстой'];
const JAPANESE = ['東京', '吾輩は猫である', '夏目漱石の長編小説'];

it.each(
  Object.entries({
    'windows-1251': RUSSIAN,
    'koi8-r': RUSSIAN,
    gb18030: ['北京', '三国演义', '清华大学出版社'],
    big5: ['臺北', '三國演義', '中央研究院'],
    'euc-kr': ['서울', '국립중앙도서관', '삼국사기'],
    shift_jis: JAPANESE,
    'euc-jp': JAPANESE,
    'windows-1252': ['Müller', 'Café Zürich'],
    'windows-1250': ['Książka o miłości'],
    'windows-1253': ['Αθήνα'],
  }).flatMap(([encoding, texts]) => texts.map((text) => [encoding, text])),
)('puts %s first for “%s”', async (encoding, sample) => {
  const packing = { encoding, bom: false, gzip: false };
  const bytes = await encodeText(`<x:s> <x:p> "${sample}" .`, packing);
  expect((await likelyEncodings({ ...packing, bytes }))[0]).toMatchObject({ encoding, sample });
});

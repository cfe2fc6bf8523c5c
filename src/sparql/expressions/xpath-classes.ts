import { unicodeBlock } from 'unicode-block';

type CodeRange = readonly [first: number, last: number];

const LAST_CODE_POINT = 0x10ffff;
/** Every block starts and ends at a multiple of this. */
const BLOCK_STEP = 16;

/** XML's NameStartChar, and what NameChar adds to it. */
const NAME_START =
  '3A 41-5A 5F 61-7A C0-D6 D8-F6 F8-2FF 370-37D 37F-1FFF 200C-200D 2070-218F 2C00-2FEF 3001-D7FF F900-FDCF FDF0-FFFD 10000-EFFFF';
const NAME_REST = '2D-2E 30-39 B7 300-36F 203F-2040';

/** The names in XML Schema 1.0 of blocks that Unicode has since renamed. */
const FORMER_NAMES = new Map([
  ['Greek', 'GreekandCoptic'],
  ['CombiningMarksforSymbols', 'CombiningDiacriticalMarksforSymbols'],
  ['PrivateUse', 'PrivateUseArea'],
]);

const blocks = new Map<string, CodeRange>();

function blockNamed(name: string): CodeRange[] | undefined {
  if (blocks.size === 0) {
    for (let code = 0; code < LAST_CODE_POINT; code += BLOCK_STEP) {
      const key = unicodeBlock(code).replaceAll(' ', '');
      if (key !== 'No_Block') blocks.set(key, [blocks.get(key)?.[0] ?? code, code + BLOCK_STEP - 1]);
    }
  }
  const block = blocks.get(FORMER_NAMES.get(name) ?? name);
  return block && [block];
}

function rangesIn(list: string): CodeRange[] {
  const ends = list.split(' ').map((range) => range.split('-').map((hex) => Number.parseInt(hex, 16)));
  return ends.map(([first, last = first]): CodeRange => [first, last]).sort((a, b) => a[0] - b[0]);
}

function allBut(ranges: readonly CodeRange[]): CodeRange[] {
  return [-1, ...ranges.map(([, last]) => last)]
    .map((before, at): CodeRange => [before + 1, (ranges[at]?.[0] ?? LAST_CODE_POINT + 1) - 1])
    .filter(([first, last]) => first <= last);
}

/** In the spelling that both of our engines read. */
const written = (code: number): string =>
  code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : String.fromCodePoint(code);

/** What stands inside a class for `\i`, `\c`, `\p{IsBlock}` and their capitals. Undefined for any other escape. */
export function xpathClass(sequence: string): string | undefined {
  const [, letter, block] = /^\\(?:([iIcC])|[pP]\{Is(.+)\})$/.exec(sequence) ?? [];
  const ofNames = letter && rangesIn(letter.toLowerCase() === 'i' ? NAME_START : `${NAME_START} ${NAME_REST}`);
  const ranges = block ? blockNamed(block) : ofNames;
  if (!ranges) return undefined;
  return (/^\\[ICP]/.test(sequence) ? allBut(ranges) : ranges).map((range) => range.map(written).join('-')).join('');
}

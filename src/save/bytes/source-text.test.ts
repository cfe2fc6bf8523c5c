import { expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { currentText, savedFile } from '../save.ts';
import { add, apply, change, remove } from '../testing/edit.ts';
import { unpack } from './source-text.ts';

const line = (number, value = 'a') => `<x:s${number}> <x:p> "${value}" . # ${'é😀'.repeat(60)}\n`;
const LINES = Array.from({ length: 6000 }, (_, index) => line(10_000 + index * 2));

async function expectAsIfReadWhole(document) {
  const saved = await (await savedFile(document)).bytes.text();
  expect(saved === (await currentText(document))).toBe(true);
  return saved;
}

it('decodes only a little of a large file of lines', async () => {
  const { source } = await openText(LINES.join(''), 'a.nt');
  const { text } = await (await unpack(source, {}))(['x:s15000']);
  expect(text).toContain(line(15_000));
  expect(text.length).toBeLessThan(LINES.join('').length / 5);
});

it('patches a large file of lines as it would if it read them all', async () => {
  const edits = [
    change('<x:s10000> <x:p> "a"', '<x:s10000> <x:p> "b"'),
    remove('<x:s13210> <x:p> "a" . <x:s21998> <x:p> "a"'),
    add('<x:s17777> <x:p> "new" . <x:s15000> <x:q> "more" . <x:z> <x:p> "last"'),
  ];
  const saved = await expectAsIfReadWhole(apply(await openText(LINES.join(''), 'a.nt'), ...edits));
  expect(saved).toContain(`${line(17_776)}<x:s17777> <x:p> "new" .\n${line(17_778)}`);
});

it('finds a second statement of a triple behind an escape, indentation or a lone CR', async () => {
  const lines = LINES.toSpliced(1010, 0, '<x:\\u006b> <x:p> "a" .\n')
    .toSpliced(2020, 0, '\t<x:k> <x:p> "a" .\n')
    .toSpliced(3080, 0, '# c\r<x:k> <x:p> "a" .\n');
  const saved = await expectAsIfReadWhole(apply(await openText(lines.join(''), 'a.nt'), remove('<x:k> <x:p> "a"')));
  expect(saved).not.toMatch(/x:k|u006b/);
});

import { expect, it } from 'vitest';
import { loadDocument } from '../document/load.ts';
import { inputOf } from '../formats/source.ts';
import { planApply } from './new-text/apply-text.ts';
import { currentText, savedFile } from './save.ts';
import { apply, change } from './testing/edit.ts';

/** 表 ends in the byte of a backslash, and ∵ has three codes, of which this is the last. */
const file = (last) => Buffer.from(`<x:s> <x:p> "\x95\x5C\xFA\x5B" .\n<x:s> <x:q> "\xFA\x5B", "${last}" .\n`, 'latin1');
const open = async (input) => (await loadDocument(input)).document;
const opened = () => open({ bytes: new Blob([file('a')]), base: 'x:', readAs: { encoding: 'shift_jis' } });

it('a save keeps a chosen encoding, and every byte that was not edited', async () => {
  const document = apply(await opened(), change('<x:s> <x:q> "a"', '<x:s> <x:q> "猫é"'));
  expect(Buffer.from(await (await savedFile(document)).bytes.arrayBuffer())).toEqual(file('\x94\x4C\\u00E9'));
});

it.each([
  ['猫', 'shift_jis'],
  ['é', 'utf-8'],
])('after “%s” is typed in the source, the file is read again as %s', async (typed, encoding) => {
  const document = await opened();
  const original = await currentText(document);
  const text = original.replace('"a"', `"${typed}"`);
  document.commit((await planApply(document, { original, text })).change);
  const restored = await open(inputOf(document.source));
  expect([restored.source.encoding, await currentText(restored)]).toEqual([encoding, text]);
});

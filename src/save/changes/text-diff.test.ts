import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { currentText } from '../save.ts';
import { add, apply, change, remove } from '../testing/edit.ts';
import { applyRandomEdits, editSeeds } from '../testing/random-edits.ts';
import { randomFiles } from '../testing/random-files.ts';
import { textDiff } from './text-diff.ts';

const SIGNS = { same: ' ', removed: '-', added: '+', gap: '…' };
const shown = async (document, most = 100) =>
  (await textDiff(document, most)).lines.map(({ kind, number, parts }) => `${number}${SIGNS[kind]}${parts.join('|')}`);
const numbered = (count) =>
  Array.from({ length: count }, (_, index) => `<x:s${index + 1}> <x:p> "old text" .\n`).join('');
const edit = (line) => change(`<x:s${line}> <x:p> "old text"`, `<x:s${line}> <x:p> "old texts"`);

it('shows changed lines with two of context, and marks the word that differs', async () => {
  const document = apply(await openText(numbered(12), 'a.nt'), edit(1), remove('<x:s9> <x:p> "old text"'));
  expect((await shown(document)).map((line) => line.replace(' <x:p> "old text" .', ''))).toEqual([
    '1-<x:s1> <x:p> "old |text|" .',
    '1+<x:s1> <x:p> "old |texts|" .',
    '2 <x:s2>',
    '3 <x:s3>',
    '4…',
    '7 <x:s7>',
    '8 <x:s8>',
    '9-<x:s9>',
    '9 <x:s10>',
    '10 <x:s11>',
  ]);
});

it('compares with the last save, not with the source', async () => {
  const document = apply(await openText('<x:s> <x:p> 1 .'), add('<x:s> <x:p> 2'));
  document.markSaved();
  expect(await shown(document)).toEqual([]);
  document.undo();
  expect(await shown(document)).toEqual(['1-<x:s> <x:p> |1, 2| .', '1+<x:s> <x:p> |1| .']);
});

it('compares with the last save of RDF/JSON', async () => {
  const document = await openText('{"http://e/s": {"http://e/p": [{"type": "literal", "value": "a"}]}}', 'a.rj');
  apply(document, add(':s :q "b"')).markSaved();
  const changed = (await shown(apply(document, change(':s :p "a"', ':s :p "c"')))).filter((line) =>
    /^\d+[-+]/.test(line),
  );
  expect(changed).toEqual([expect.stringContaining('|a|'), expect.stringContaining('|c|')]);
});

it('compares with the last save after the source text is replaced', async () => {
  const document = await openText('# a\n<x:s> <x:p> 1 .\n');
  const { source } = await openText('# a\n# b\n<x:s> <x:p> 1 .\n');
  document.commit({ label: 'Edit source', removed: [], added: [], origin: { source } });
  expect(await shown(document)).toEqual(['1 # a', '2+# b', '3 <x:s> <x:p> 1 .']);
});

it('stops at the limit, and says so', async () => {
  const document = apply(await openText(numbered(12), 'a.nt'), edit(1), edit(12));
  expect(await textDiff(document, 3)).toMatchObject({ lines: { length: 3 }, isCut: true });
});

it('leads from the saved text to the current one, whatever the edits', async () => {
  const property = fc.asyncProperty(randomFiles.Turtle, editSeeds, editSeeds, async ({ text, name }, early, late) => {
    const document = await openText(text, name);
    applyRandomEdits(document, early);
    document.markSaved();
    const linesNow = async () => (await currentText(document)).replace(/\r?\n$/, '').split(/\r?\n/);
    const before = await linesNow();
    applyRandomEdits(document, late);
    const { lines } = await textDiff(document, 10_000);
    const numbers = (kind) => new Set(lines.filter((line) => line.kind === kind).map((line) => line.number - 1));
    const without = (all, dropped) => all.filter((line, index) => !dropped.has(index) && line !== '');
    expect(without(await linesNow(), numbers('added'))).toEqual(without(before, numbers('removed')));
  });
  await fc.assert(property, { seed: 3, numRuns: 25 });
});

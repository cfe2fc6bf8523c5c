import { expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { currentText } from '../save.ts';
import { add, apply, change, remove, setPrefixes } from '../testing/edit.ts';
import { planApply } from './apply-text.ts';

const TEXT = '@prefix : <http://e/> .\n:a :p "one" .\n:b :p [ :v 2 ] .\n:c :p [ :v 3 ] .\n';

async function applied(text, edits, prefer?) {
  const document = apply(await openText(TEXT), ...edits);
  const plan = await planApply(document, { original: TEXT, text }, { prefer });
  if ('change' in plan) document.commit(plan.change);
  return { ...plan, document, text: await currentText(document) };
}

it('keeps a typed comment and the cells that were edited since', async () => {
  const edits = [change(':a :p "one"', ':a :p "uno"'), change('_:b2 :v 3', '_:b2 :v 4')];
  const { text, change: step, document } = await applied(`# Note\n${TEXT}`, edits);
  expect(text).toBe(`# Note\n${TEXT.replace('one', 'uno').replace('3', '4')}`);
  expect([step.removed, step.added, document.unsavedChanges]).toEqual([[], [], 2]);
  document.undo();
  expect(await currentText(document)).toBe(TEXT.replace('one', 'uno').replace('3', '4'));
});

it('combines blank nodes that were added and deleted on both sides', async () => {
  const typed = TEXT.replace(':a', ':z :p [ :v 0 ] .\n:a');
  const { text, change } = await applied(typed, [remove(':b :p _:b1 . _:b1 :v 2'), add(':a :q _:mine . _:mine :v 9')]);
  expect([change.removed.length, change.added.length]).toEqual([0, 2]);
  expect(text.replace(/\s+/g, ' ')).toBe(
    '@prefix : <http://e/> . :z :p [ :v 0 ] . :a :p "one" ; :q [ :v 9 ] . :c :p [ :v 3 ] . ',
  );
});

it('keeps the prefixes that either side declared', async () => {
  const { document } = await applied(`@prefix t: <x:t> .\n${TEXT}`, [setPrefixes({ '': 'http://e/', u: 'x:u' })]);
  expect(document.prefixes).toEqual({ '': 'http://e/', t: 'x:t', u: 'x:u' });
});

it('does not ask when both sides made the same edit', async () => {
  const typed = TEXT.replace('one', 'uno');
  expect(await applied(typed, [change(':a :p "one"', ':a :p "uno"')])).toMatchObject({ text: typed, notices: [] });
});

it('asks about two edits of one value, and keeps the rest with either answer', async () => {
  const typed = `# Note\n${TEXT.replace('one', 'eins').replace('2', '5')}`;
  const edits = [change(':a :p "one"', ':a :p "uno"'), change('_:b2 :v 3', '_:b2 :v 4')];
  const { clashes } = await applied(typed, edits);
  expect(clashes.map(({ inEdits, inText }) => [...inEdits, ...inText].map(({ object }) => object.value))).toEqual([
    ['uno', 'eins'],
  ]);
  expect((await applied(typed, edits, 'text')).text).toBe(typed.replace('3', '4'));
  expect((await applied(typed, edits, 'edits')).text).toBe(typed.replace('3', '4').replace('eins', 'uno'));
});

it('keeps a label that was changed in the table', async () => {
  const original = '<x:a> <x:p> _:old .\n_:old <x:v> 1 .\n';
  const document = apply(
    await openText(original),
    change('<x:a> <x:p> _:old . _:old <x:v> 1', '<x:a> <x:p> _:new . _:new <x:v> 1'),
  );
  const plan = await planApply(document, { original, text: `# Note\n${original}` });
  expect(plan).toMatchObject({ change: { removed: [], added: [] } });
  if ('change' in plan) document.commit(plan.change);
  expect(await currentText(document)).toBe(`# Note\n${original.replaceAll('old', 'new')}`);
});

it('keeps a language tag whose case was changed in the table', async () => {
  const original = '<x:a> <x:p> "colour"@en-gb .\n';
  const document = apply(await openText(original), change('<x:a> <x:p> "colour"@en-gb', '<x:a> <x:p> "colour"@en-GB'));
  const plan = await planApply(document, { original, text: `# Note\n${original}` });
  if ('change' in plan) document.commit(plan.change);
  expect(await currentText(document)).toBe(`# Note\n${original.replace('gb', 'GB')}`);
});

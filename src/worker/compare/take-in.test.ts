import { expect, it } from 'vitest';
import { currentText } from '../../save/save.ts';
import { add, apply, change, remove } from '../../save/testing/edit.ts';
import { openInTab } from '../open.ts';
import { reopen } from '../storage/reopen.ts';
import { newTab, openWorkspace, pageOf } from '../testing/open-workspace.ts';

const TEXT = '@prefix : <http://e/> .\n# Sea\n:a :p "one" .\n\n:b :p "two" .\n\n:c :p [ :v 3 ] .\n';
const THEIRS = `${TEXT.replace('"two" .', '"deux" . # French').replace(':a', ':z :p [ :v 0 ] .\n:a')}`;
const TASK = [new AbortController().signal, () => {}];

async function opened(...edits) {
  const workspace = await openWorkspace(TEXT);
  apply(workspace.document, ...edits);
  const page = pageOf(workspace);
  const takeIn = (text, prefer?) => page.compare.takeIn({ bytes: new Blob([text]) }, prefer);
  return { workspace, page, takeIn, document: workspace.document, text: () => currentText(workspace.document) };
}

it('with no edits, the new text is loaded, counts as saved, and Undo takes it back', async () => {
  const { takeIn, document, text } = await opened();
  expect(await takeIn(TEXT)).toEqual({});
  expect((await takeIn(THEIRS)).taken).toMatchObject({ added: 3, removed: 1, names: ['z', 'b'], keptEdits: false });
  expect([await text(), document.unsavedChanges]).toEqual([THEIRS, 0]);
  document.undo();
  expect([await text(), document.unsavedChanges]).toEqual([TEXT, 3]);
});

it('edits since the last save are replayed, are all that is unsaved, and are so after a restore', async () => {
  const { workspace, takeIn, document, text } = await opened(change(':a :p "one"', ':a :p "uno"'));
  document.markSaved();
  apply(document, change('_:b1 :v 3', '_:b1 :v 4'));
  // They have taken our saved edit back.
  await takeIn(THEIRS);
  expect([await text(), document.unsavedChanges]).toEqual([THEIRS.replace('3', '4'), 1]);

  await workspace.close();
  const tab = newTab();
  await reopen(tab, document.id, 'open', {}, TASK[0]);
  const restored = tab.workspace.document;
  expect([await currentText(restored), restored.unsavedChanges]).toEqual([THEIRS.replace('3', '4'), 1]);
  await pageOf(tab.workspace).compare.take({ against: 'save' }, {});
  expect([await currentText(restored), restored.unsavedChanges]).toEqual([THEIRS, 0]);
});

it('only true conflicts are asked about, and each goes its own way', async () => {
  const edits = [change(':a :p "one"', ':a :p "uno"'), remove(':b :p "two"'), add(':c :q 1')];
  const { takeIn, document, text } = await opened(...edits);
  const { revision } = document;
  const theirs = THEIRS.replace('one', 'un');
  const { conflicts } = await takeIn(theirs);
  const values = ({ statements }) => statements.map(({ value }) => value.words[0].text);
  expect(conflicts.map(({ mine, other, base }) => [mine, other, base].map(values))).toEqual([
    [['uno'], ['un'], ['one']],
    [[], ['deux'], ['two']],
  ]);
  expect((await takeIn(theirs, { [conflicts[0].key]: 'edits' })).conflicts).toEqual(conflicts);
  expect(document.revision).toBe(revision);
  await takeIn(theirs, { [conflicts[0].key]: 'edits', [conflicts[1].key]: 'text' });
  expect((await text()).replace(/\s*;\s*:q 1/, '')).toBe(THEIRS.replace('one', 'uno'));
  expect(document.unsavedChanges).toBe(2);
});

it.each([
  ['', 'It is empty.'],
  [`${THEIRS}:d :p`, /./],
])('a broken file changes nothing', async (broken, message) => {
  const { takeIn, text } = await opened(change(':a :p "one"', ':a :p "uno"'));
  await expect(takeIn(broken)).rejects.toThrow(message);
  expect(await text()).toBe(TEXT.replace('one', 'uno'));
});

it('another version is compared in the encoding that was chosen for the document', async () => {
  const bytes = new Blob([Buffer.from('<x:s> <x:p> "\x94\x4C" .', 'latin1')]);
  const tab = newTab();
  await openInTab(tab, { bytes, name: 'a.nt', base: 'x:', readAs: { encoding: 'shift_jis' } });
  const page = pageOf(tab.workspace);
  await page.compare.open({ bytes, name: 'b.nt' });
  expect((await page.compare.page({ against: 'later file' }, 0, 10)).total).toBe(0);
});

const typed = (text) => text.replace(':c :p [', '# Mine\n:c   :p [');

it('text that was applied in the source view is kept', async () => {
  const { page, takeIn, text } = await opened();
  await page.source.apply({ original: TEXT, text: typed(TEXT) }, {}, ...TASK);
  expect((await takeIn(THEIRS)).taken).toMatchObject({ keptEdits: true, notices: [] });
  expect(await text()).toBe(typed(THEIRS));
  await page.save.revert('all');
  expect(await text()).toBe(THEIRS);
});

it('a typed comment that has no place in their text is quoted', async () => {
  const { page, takeIn } = await opened();
  await page.source.apply({ original: TEXT, text: typed(TEXT) }, {}, ...TASK);
  const { taken } = await takeIn(TEXT.replace(':c :p [ :v 3 ] .\n', ''));
  expect(taken.notices.join()).toContain('“# Mine”');
});

it('a draft from before the change keeps their comments when it is applied', async () => {
  const { page, takeIn, text } = await opened();
  await takeIn(THEIRS);
  await page.source.apply({ original: TEXT, text: typed(TEXT) }, {}, ...TASK);
  expect(await text()).toBe(typed(THEIRS));
});

import { expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { currentText } from '../save.ts';
import { add, apply, change, remove, setPrefixes } from '../testing/edit.ts';
import { prefixChanges, revertAll, revertPrefix, revertRows, rowChanges } from './unsaved.ts';

const TEXT = '@prefix : <http://e/> .\n@prefix z: <x:z> .\n:a :p 1 .\n:b :p 2 .\n:c :p 3 .\n';
const edited = async () => apply(await openText(TEXT), change(':c :p 3', ':c :p 4'), remove(':b :p 2'), add(':a :q 5'));

it('lists added, removed and edited rows in file order', async () => {
  const values = rowChanges(await edited()).map(({ before, after }) => [before?.object.value, after?.object.value]);
  expect(values).toEqual([
    [undefined, '5'],
    ['2', undefined],
    ['3', '4'],
  ]);
});

it('reverts one row as a step that can be undone', async () => {
  const document = await edited();
  document.commit(revertRows([rowChanges(document)[1]], 'Revert change'));
  expect(await currentText(document)).toContain(':b :p 2 .');
  document.undo();
  expect(await currentText(document)).not.toContain(':b :p 2 .');
});

it('puts a renamed prefix back in its place, so that nothing is left unsaved', async () => {
  const document = apply(await openText(TEXT), setPrefixes({ e: 'http://e/', z: 'x:z' }));
  const changes = prefixChanges(document);
  expect(changes).toEqual([{ before: ['', 'http://e/'], after: ['e', 'http://e/'] }]);
  document.commit(revertPrefix(document, changes[0]));
  expect(document.unsavedChanges).toBe(0);
});

it('reverts everything, an edit of the source text included', async () => {
  const document = await openText(TEXT);
  document.commit({
    label: 'Edit source',
    removed: [],
    added: [],
    origin: { source: (await openText(`# new\n${TEXT}`)).source },
  });
  apply(document, remove(':b :p 2'), setPrefixes({})).commit(revertAll(document));
  expect([await currentText(document), document.unsavedChanges]).toEqual([TEXT, 0]);
});

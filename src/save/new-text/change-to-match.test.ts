import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TableView } from '../../document/table/table-view.ts';
import { openText } from '../../document/testing/open-text.ts';
import { textDiff } from '../changes/text-diff.ts';
import { revertAll, revertRows, rowChanges } from '../changes/unsaved.ts';
import { currentText } from '../save.ts';
import { add, apply, change, quadsOf } from '../testing/edit.ts';
import { changeToMatch } from './change-to-match.ts';

const HEAD = '@prefix : <http://e/> .\n';
const textOf = (numbers) => numbers.map((number) => `<x:s${number % 3}> <x:p> ${number} .\n`).join('');
const numbersOf = (document, rows?) => Array.from(document.graph.quads(rows), ({ object }) => Number(object.value));
const retype = async (document, text) =>
  document.commit(await changeToMatch(document, await openText(text, document.name)));

async function retyped(before, after) {
  const document = await openText(HEAD + before);
  await retype(document, HEAD + after);
  return document;
}

it('leaves the rows in the order of each new text, through undo, redo and Revert all', async () => {
  const texts = fc.array(fc.uniqueArray(fc.nat(9)), { minLength: 2, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(texts, async ([first, ...later]) => {
      const document = await openText(textOf(first));
      const view = new TableView(
        document.graph,
        { filters: ['', '', '', ''] },
        { display: 'full', prefixes: {}, languages: [] },
      );
      document.follow(view);
      const states = [];
      const note = () => {
        expect(numbersOf(document, view.rows())).toEqual(numbersOf(document));
        return numbersOf(document);
      };
      states.push(note());
      for (const numbers of later) {
        await retype(document, textOf(numbers));
        expect(note()).toEqual(numbers);
        apply(document, add('<x:s1> <x:q> 10'));
        states.push(numbers, note());
      }
      document.commit(revertAll(document));
      expect(note()).toEqual(first);
      for (const state of states.toReversed()) {
        document.undo();
        expect(note()).toEqual(state);
      }
      for (const state of states.slice(1)) {
        document.redo();
        expect(note()).toEqual(state);
      }
    }),
    { seed: 1851, numRuns: 80 },
  );
});

it.each([
  [[1, 5, 3], 1, 1],
  [[1, 3], 1, 0],
  [[1, 2, 3, 4], 0, 1],
  [[0, 1, 2, 3], 0, 1],
  [[3, 1, 2], 0, 0],
])('touches only the triples that differ for %j', async (numbers, removed, added) => {
  const change = await changeToMatch(await openText(textOf([1, 2, 3])), await openText(textOf(numbers)));
  expect([change.removed.length, change.added.length]).toEqual([removed, added]);
});

it('puts a later triple of a typed subject beside it', async () => {
  const document = await retyped(':a :p 1 .', ':b :p 2 . :c :p 3 . :a :p 1 .');
  expect(numbersOf(apply(document, add(':b :q 4')))).toEqual([2, 4, 3, 1]);
});

it('takes a language tag in another case for an edit', async () => {
  expect((await retyped(':a :p "x"@en-us .', ':a :p "x"@en-US .')).unsavedChanges).toBe(1);
});

const NESTED = ':b :p [ :v 2 ] .\n:c :p [ :v 3 ] .\n';
const ABOVE = ':a :p [ :v 1 ] .\n';

it('counts a blank node typed above others as its own triples, each of which reverts alone', async () => {
  const document = await retyped(NESTED, ABOVE + NESTED);
  const changes = rowChanges(document);
  expect(changes.map(({ before }) => before)).toEqual([undefined, undefined]);
  document.commit(
    revertRows(
      changes.filter(({ after }) => after.object.value === '1'),
      'Revert',
    ),
  );
  expect(await currentText(document)).toMatch(
    /^@prefix.*\n:a :p \[ ?\] \.\n:b :p \[ :v 2 \] \.\n:c :p \[ :v 3 \] \.\n$/,
  );
});

it('saves and shows a later edit at the node that the table names', async () => {
  const document = await retyped(NESTED, ABOVE + NESTED);
  document.markSaved();
  apply(document, change('_:b1 :v 2', '_:b1 :v 7'));
  expect(await currentText(document)).toBe(HEAD + ABOVE + NESTED.replace('2', '7'));
  const { lines } = await textDiff(document, 10);
  expect(lines.filter(({ kind }) => kind === 'added').map(({ parts }) => parts.join(''))).toEqual([':b :p [ :v 7 ] .']);
});

it('keeps a node that comes back apart from the one that now has its place in the text', async () => {
  const document = await retyped(ABOVE + NESTED, NESTED);
  document.commit(revertRows(rowChanges(document), 'Revert'));
  const reread = await openText(await currentText(document));
  expect((await changeToMatch(await openText(HEAD + ABOVE + NESTED), reread)).added).toEqual([]);
  expect(reread.graph.size).toBe(6);
});

it('changes nothing when the text has a label that a save made up', async () => {
  const document = apply(await retyped(NESTED, ABOVE + NESTED), add(':d :p _:b1'));
  const { removed, added } = await retype(document, await currentText(document));
  expect([removed, added]).toEqual([[], []]);
  expect(await currentText(apply(document, change('_:b2 :v 3', '_:b2 :v 8')))).toContain(':c :p [ :v 8 ]');
});

it('takes over a label that was changed in the text', async () => {
  const document = await retyped(':a :p _:old . _:old :v 1 .', ':a :p _:new . _:new :v 1 .');
  expect([...document.graph.quads()]).toEqual(quadsOf(document, ':a :p _:new . _:new :v 1'));
});

it('brings the saved text back with Revert all, also when that save had edits', async () => {
  const document = apply(await openText(`${HEAD}# Note\n:a :p 1 .\n`), change(':a :p 1', ':a :p 2'));
  document.markSaved();
  await retype(document, `${HEAD}:a :p 2 .\n`);
  document.commit(revertAll(document));
  expect([await currentText(document), document.unsavedChanges]).toEqual([`${HEAD}# Note\n:a :p 2 .\n`, 0]);
});

it('writes a JSON-LD file anew with no labels for the nodes that had none', async () => {
  const nodes = (...values) =>
    JSON.stringify(values.map((value) => ({ '@id': `x:${value}`, 'x:p': { 'x:v': value } })));
  // The label makes the reader of the first text number its other nodes in another way.
  const document = await openText(nodes('b', 'c').replace(/]$/, ',{"@id":"_:b1","x:v":"d"}]'), 'test.jsonld');
  await retype(document, nodes('a', 'b', 'c'));
  const text = await currentText(apply(document, change('_:n1 <x:v> "b"', '_:n1 <x:v> "z"')));
  expect(text).toContain('"z"');
  expect(text).not.toContain('_:');
});

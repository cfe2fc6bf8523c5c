import fc from 'fast-check';
import { expect, it } from 'vitest';
import { factory, quadFromKeys, quadKeys } from '../rdf/terms.ts';
import { openText } from './testing/open-text.ts';
import { randomSteps } from './testing/random-edits.ts';

const TEXT = '<x:a> <x:p> <x:c>. <x:b> <x:p> "1". <x:c> <x:p> "2".';
const lines = (quads) => Array.from(quads, (quad) => quadKeys(quad).join(' ').trim());
const triple = (...keys) => quadFromKeys([...keys, '']);

it("keeps the file's order, which the store forgets", async () => {
  const { graph } = await openText(TEXT);
  expect([...graph.quads()].map((quad) => quad.subject.value)).toEqual(['x:a', 'x:b', 'x:c']);
});

it("puts a new triple after its subject's rows, and a new subject last", async () => {
  const document = await openText(TEXT);
  document.commit({ label: 'Add', removed: [], added: [triple('x:new', 'x:p', '"3"'), triple('x:a', 'x:q', '"4"')] });
  expect([...document.graph.quads()].map((quad) => quad.object.value)).toEqual(['x:c', '4', '1', '2', '3']);
});

it('counts an edit in place as one unsaved change, and its reversal as none', async () => {
  const document = await openText(TEXT);
  const [before, after] = [triple('x:b', 'x:p', '"1"'), triple('x:b', 'x:p', '"9"')];
  document.commit({ label: 'Edit', removed: [before], added: [after], rows: [1] });
  expect(document.unsavedChanges).toBe(1);
  expect(document.sinceSource.edits(document.graph).replaced.map(({ row }) => row)).toEqual([1]);
  document.commit({ label: 'Edit', removed: [after], added: [before], rows: [1] });
  expect(document.unsavedChanges).toBe(0);
});

it('makes no undo step of a change that does nothing', async () => {
  const document = await openText(TEXT);
  expect(document.commit({ label: 'Add', removed: [], added: [triple('x:a', 'x:p', 'x:c')] })).toBeUndefined();
  expect(document.undoLabel).toBeUndefined();
});

it('takes a language tag in another letter case for the same triple', async () => {
  const { graph } = await openText('<x:a> <x:p> "a"@en-US.');
  expect(
    graph.has(factory.quad(factory.namedNode('x:a'), factory.namedNode('x:p'), factory.literal('a', 'en-us'))),
  ).toBe(true);
});

it('keeps the rows and the store alike through any edits, and undoes to the first order', async () => {
  await fc.assert(
    fc.asyncProperty(randomSteps, async (steps) => {
      const document = await openText(TEXT);
      const { graph } = document;
      const original = lines(graph.quads());
      for (const step of steps) step(document);
      const edited = lines(graph.quads());
      expect(lines(graph.store).sort()).toEqual(edited.toSorted());

      let undone = 0;
      while (document.undo()) undone++;
      expect(lines(graph.quads())).toEqual(original);
      expect(document.sinceSource.isEmpty).toBe(true);
      while (undone-- > 0) document.redo();
      expect(lines(graph.quads())).toEqual(edited);
    }),
    { seed: 1, numRuns: 200 },
  );
});

it('counts the rows that differ, through any edits and their undoing', async () => {
  const differing = (delta, graph) =>
    new Set(
      Object.values(delta.edits(graph))
        .flat()
        .map(({ row }) => row),
    ).size;
  await fc.assert(
    fc.asyncProperty(randomSteps, async (steps) => {
      const document = await openText(TEXT);
      const check = () => {
        const { sinceSource, graph } = document;
        expect([sinceSource.size, sinceSource.copy().size]).toEqual(Array(2).fill(differing(sinceSource, graph)));
      };
      for (const step of steps) {
        step(document);
        check();
      }
      while (document.undo()) check();
    }),
    { seed: 2, numRuns: 100 },
  );
});

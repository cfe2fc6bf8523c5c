import { describe, expect, test, vi } from 'vitest';
import { factory, quadOf } from '../rdf/terms.ts';
import { stage } from './fetch/staging.ts';
import { openInTab } from './open.ts';
import { inputOfText, openWorkspace, pageOf } from './testing/open-workspace.ts';

const TEXT = '<x:a> <x:p> "one" .\n<x:b> <x:p> "two" .\n<x:c> <x:p> "three" .\n';
const PLAIN = { filters: [], display: 'prefixed' };
const SORTED = { ...PLAIN, sort: { position: 2, descending: false } };
const O_TO_ZERO = { find: 'o', replace: '0', inText: true };
const QUERY = { unionDefaultGraph: false, timeLimitSeconds: 30 };
const { signal } = new AbortController();

const values = ({ document }) => Array.from(document.graph.quads(), ({ object }) => object.value);
const refusedAs = (code) => ({ details: { code } });
const setObject = (page, row, was, text) => page.edit.setTerm(row, 2, was && `"${was}"`, { text: `"${text}"` });

async function opened() {
  const workspace = await openWorkspace(TEXT);
  return [workspace, pageOf(workspace)];
}

describe('a plan that an edit has overtaken', () => {
  test('lands if it is a cell’s edit, in the same row or the same cell too', async () => {
    const [workspace, page] = await opened();
    await Promise.all([
      setObject(page, 0, 'one', '1'),
      page.edit.setTerm(0, 0, 'x:a', { text: '<x:z>' }),
      setObject(page, 1, 'two', '2'),
      setObject(page, 1, undefined, '2!'),
    ]);
    expect(values(workspace)).toEqual(['1', '2!', 'three']);
    expect(workspace.document.graph.quad(0).subject.value).toBe('x:z');
  });

  test('is refused if its cell no longer holds what the user saw', async () => {
    const [workspace, page] = await opened();
    await setObject(page, 0, 'one', '1');
    await expect(setObject(page, 0, 'one', 'uno')).rejects.toMatchObject(refusedAs('stale'));
    expect(values(workspace)[0]).toBe('1');
  });

  test('is worked out again if it is a paste', async () => {
    const [workspace, page] = await opened();
    await Promise.all([page.edit.paste('rdf:d <x:p> "four" .'), page.edit.setPrefixes([['rdf', 'x:']])]);
    expect(workspace.document.graph.quad(3).subject.value).toBe('x:d');
  });

  test.each([
    [
      'replacement',
      async (page) => {
        const { revision } = await page.edit.previewReplacement(O_TO_ZERO, signal);
        return () => page.edit.replace(O_TO_ZERO, revision, signal);
      },
    ],
    [
      'merge',
      async (page, workspace) => {
        const quad = quadOf(factory.namedNode('x:d'), factory.namedNode('x:p'), factory.literal('four'));
        const preview = await page.merge.preview({ id: stage(workspace, [quad], { title: 'Four' }) }, signal);
        return () => page.merge.merge(preview, Uint8Array.of(1), false);
      },
    ],
    [
      'SPARQL update',
      async (page) => {
        await page.sparql.run('run', { ...QUERY, text: 'DELETE WHERE { <x:a> ?p ?o }' }, signal, () => {});
        return () => page.sparql.apply('run');
      },
    ],
  ])('is refused if it is a previewed %s, which lands when previewed again', async (_, preview) => {
    const [workspace, page] = await opened();
    const apply = await preview(page, workspace);
    await setObject(page, 2, 'three', 'trois');
    await expect(apply()).rejects.toMatchObject(refusedAs('stale'));
    expect(values(workspace)).toEqual(['one', 'two', 'trois']);
    await (await preview(page, workspace))();
    expect(values(workspace)).not.toEqual(['one', 'two', 'trois']);
  });

  test('deletes a selection only while its indexes mean the rows that the user saw', async () => {
    const [workspace, page] = await opened();
    await page.table.window(PLAIN, 0, 3);
    const last = { ranges: [[2, 3]], seenAt: workspace.revision };
    await Promise.all([setObject(page, 0, 'one', 'eins'), page.edit.remove(last)]);
    expect(values(workspace)).toEqual(['eins', 'two']);

    await page.table.window(SORTED, 0, 3);
    const second = { ranges: [[1, 2]], seenAt: workspace.revision };
    await setObject(page, 0, 'eins', 'uno');
    await expect(page.edit.remove(second)).rejects.toMatchObject(refusedAs('stale'));
    expect(values(workspace)).toEqual(['uno', 'two']);
  });

  test('does not mark the document as saved', async () => {
    const [workspace, page] = await opened();
    const { revision } = await page.save.prepare({}, signal, () => {});
    await setObject(page, 0, 'one', '1');
    expect([await page.save.markSaved(revision), workspace.document.unsavedChanges]).toEqual([false, 1]);
  });
});

test('an undo takes the step that it names or none, and a step keeps its name when redone', async () => {
  const [workspace, page] = await opened();
  const first = await setObject(page, 0, 'one', '1');
  const second = await setObject(page, 1, 'two', '2');
  await expect(page.document.undo(first.step)).rejects.toMatchObject(refusedAs('stale'));
  await page.document.undo(second.step);
  await expect(page.document.undo(second.step)).rejects.toMatchObject(refusedAs('stale'));
  await page.document.redo('last');
  await page.document.undo(second.step);
  expect(values(workspace)).toEqual(['1', 'two', 'three']);
});

describe('when another document opens', () => {
  test('a paste and a replacement that were under way alter neither', async () => {
    const [workspace, page] = await opened();
    const { revision } = await page.edit.previewReplacement(O_TO_ZERO, signal);
    const outcomes = await Promise.allSettled([
      page.edit.paste('<x:d> <x:p> "four" .'),
      page.edit.replace(O_TO_ZERO, revision, signal),
      openInTab(workspace.tab, inputOfText(TEXT, 'other.ttl')),
    ]);
    expect(outcomes.map(({ reason }) => reason?.details.code)).toEqual(['closed', 'closed', undefined]);
    for (const each of [workspace, workspace.tab.workspace]) expect(values(each)).toEqual(['one', 'two', 'three']);
  });

  test('the calls, revisions and steps of the first mean nothing to it', async () => {
    const [first, page] = await opened();
    const { step } = await setObject(page, 0, 'one', '1');
    const second = await openWorkspace(TEXT, 'other.ttl', first.tab);
    const next = pageOf(second);
    await setObject(next, 0, 'one', 'uno');
    await expect(setObject(page, 1, 'two', '2')).rejects.toMatchObject(refusedAs('closed'));
    await expect(next.edit.replace(O_TO_ZERO, first.revision, signal)).rejects.toMatchObject(refusedAs('stale'));
    await expect(next.edit.remove({ ranges: [[0, 1]], seenAt: first.revision })).rejects.toMatchObject(
      refusedAs('stale'),
    );
    await expect(next.document.undo(step)).rejects.toMatchObject(refusedAs('stale'));
    expect(values(second)).toEqual(['uno', 'two', 'three']);
  });

  test('the first takes edits again if that fails', async () => {
    const [workspace, page] = await opened();
    await expect(openInTab(workspace.tab, inputOfText('<x:a> <x:p> .'))).rejects.toThrow();
    await setObject(page, 0, 'one', '1');
    expect(values(workspace)[0]).toBe('1');
  });

  test('the signal of the first aborts, and its state stays behind', async () => {
    const [first, page] = await opened();
    await page.search.filterTable({ scope: 'document', request: { q: 'two' } }, signal);
    expect((await page.table.window(PLAIN, 0, 3)).count).toBe(1);
    const second = await openWorkspace(TEXT, 'other.ttl', first.tab);
    expect([first.signal.aborted, second.signal.aborted]).toEqual([true, false]);
    expect((await pageOf(second).table.window(PLAIN, 0, 3)).count).toBe(3);
  });
});

test('a follower hears of each row and then of the change, until the document is closed', async () => {
  const [workspace, page] = await opened();
  const heard = vi.fn();
  const valueAt = (row) => workspace.document.graph.quad(row).object.value;
  workspace.follow({
    leaving: (row) => heard(`- ${valueAt(row)}`),
    arrived: (row) => heard(`+ ${valueAt(row)}`),
    changed: ({ kind }) => heard(kind),
  });
  await setObject(page, 0, 'one', '1');
  await workspace.close();
  workspace.document.undo();
  expect(heard.mock.calls.flat()).toEqual(['- one', '+ 1', 'commit']);
});

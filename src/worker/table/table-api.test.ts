import { expect, test } from 'vitest';
import { factory, quadOf } from '../../rdf/terms.ts';
import { page as differences } from '../compare/differences.ts';
import { openWorkspace } from '../testing/open-workspace.ts';
import { tableWindow } from './table-api.ts';

const TEXT = `@prefix : <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:c1 rdfs:label "Whales" ; :p7 :c2 .
:c2 rdfs:label "Mammals" .
:p7 rdfs:label "is a kind of" .
<http://www.wikidata.org/entity/P31> rdfs:label "instance of" .
:moby <http://www.wikidata.org/prop/direct/P31> :c1 .`;

function rowsOf(workspace, settings = {}) {
  const caller = workspace.tab.callerFor(workspace.document.id);
  return tableWindow(caller, { filters: [], display: 'prefixed', ...settings }, 0, 20).rows;
}

function editObject(workspace, row, text) {
  const old = workspace.document.graph.quad(row);
  const added = [quadOf(old.subject, old.predicate, factory.literal(text))];
  return workspace.commit({ label: 'Edit', removed: [old], added, rows: [row] }, workspace.revision);
}

test('filters and sorts by the label that leads an opaque name, also once it is edited', async () => {
  const workspace = await openWorkspace(TEXT);
  const numbers = (settings) => rowsOf(workspace, settings).map(({ row }) => row);
  expect(numbers({ filters: ['', 'kind of'] })).toEqual([1]);
  expect(numbers({ filters: ['', 'instance'] })).toEqual([5]);
  const byName = { filters: [':c'], sort: { position: 0, descending: false } };
  expect(numbers(byName)).toEqual([2, 0, 1]);
  await editObject(workspace, 0, 'Cetaceans');
  expect(numbers(byName)).toEqual([0, 1, 2]);
  expect(numbers({ filters: ['whales'] })).toEqual([]);
});

test('marks the rows that differ from the last save, until it is saved or undone', async () => {
  const workspace = await openWorkspace(TEXT);
  const marks = () => rowsOf(workspace).flatMap(({ row, unsaved }) => (unsaved ? [`${row} ${unsaved}`] : []));
  const { subject, predicate } = workspace.document.graph.quad(2);
  await editObject(workspace, 0, 'Cetaceans');
  const added = [quadOf(subject, predicate, factory.literal('Säugetiere'))];
  await workspace.commit({ label: 'Add', removed: [], added }, workspace.revision);
  expect(marks()).toEqual(['0 edited', '6 added']);
  await workspace.travel('undo', 'last');
  expect(marks()).toEqual(['0 edited']);
  await workspace.markSaved(workspace.revision);
  expect(marks()).toEqual([]);
});

test('Changes names a deleted resource by the label that it had', async () => {
  const workspace = await openWorkspace(TEXT);
  const removed = [...workspace.document.graph.quads([0, 1])];
  await workspace.commit({ label: 'Delete', removed, added: [] }, workspace.revision);
  const { lines } = await differences(workspace, { against: 'save' }, 0, 10);
  expect(lines.map(({ heading }) => heading.name.words[0].text)).toEqual(['Whales', 'Whales']);
});

import { expect, it } from 'vitest';
import { compareGraphs } from '../../compare/compare.ts';
import { canonical, changed, trig } from '../../compare/testing/graphs.ts';
import { RDFS } from '../../rdf/namespaces.ts';
import { changeTaking, resourceDifferences } from './differences.ts';
import { differencesMarkdown } from './markdown.ts';
import { markWords } from './words.ts';

const version = (parent, filler, name) =>
  trig(`:A <${RDFS}subClassOf> :${parent}; :r [ :on :p; :some :${filler} ]. :${name} <${RDFS}label> "a\`b".`);

it('groups differences by resource, and takes one of them', async () => {
  const [before, after] = [version('B', 'X', 'old'), version('C', 'Y', 'new')];
  const compared = { before, after, difference: await compareGraphs(before, after) };
  const all = resourceDifferences(compared, ['en']);
  const { values } = all.find(({ term }) => term.value === 'x:A');
  expect(values.map(({ kind }) => kind).sort()).toEqual(['changed', 'moved']);
  expect(differencesMarkdown(all)).toContain('- `` a`b ``: likely renamed from ` x:old `');
  const change = changeTaking(compared, all, new Set(values.filter(({ kind }) => kind === 'changed')), {
    label: 'Take',
  });
  expect(await canonical(changed(before, change))).toEqual(await canonical(version('B', 'Y', 'old')));
});

it('marks whole changed words', () => {
  const marked = markWords('a red car', 'a rod car').map((runs) => runs.find((run) => run.isChanged).text);
  expect(marked).toEqual(['red', 'rod']);
});

import { afterEach, expect, test, vi } from 'vitest';
import { RDFS } from '../../rdf/namespaces.ts';
import { factory, quadOf } from '../../rdf/terms.ts';
import { indexOf } from '../testing/sample.ts';

const ex = (name) => factory.namedNode(`http://example.org/${name}`);
const text = (subject, value) => quadOf(ex(subject), ex('text'), factory.literal(value));
const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const sizes = ({ live }) => live.segments.map(({ liveCount }) => liveCount);

vi.setConfig({ testTimeout: 30_000 });
afterEach(() => vi.useRealTimers());

test('an edit goes into a small segment of its own, which is merged when the document is idle', async () => {
  const { index, document, find } = await indexOf(numbered(50, (at) => `ex:e${at} ex:text "old" .`));
  await index.build();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  document.commit({ label: 'Edit', removed: [text('e7', 'old')], added: [text('e7', 'new')] });
  expect(await find('new')).toEqual(['e7']);
  expect(sizes(index)).toEqual([49, 1]);
  await vi.runAllTimersAsync();
  await vi.waitFor(() => expect(sizes(index)).toEqual([50]));
  document.undo();
  expect(await find('new')).toEqual([]);
});

test.each([
  ['many links are patched where they are', 300, [600, 1]],
  ['a few links among many common words are indexed again', 2, [300, 3]],
])('when a label changes, %s', async (_, links, expected) => {
  const { index, document, find } = await indexOf(`ex:t rdfs:label "common old" .
    ${numbered(links, (at) => `ex:e${at} ex:to ex:t .`)} ${numbered(300, (at) => `ex:o${at} ex:text "common" .`)}`);
  await index.build();
  const label = (value) => quadOf(ex('t'), factory.namedNode(`${RDFS}label`), factory.literal(value));
  document.commit({ label: 'Edit', removed: [label('common old')], added: [label('new common')] });
  expect((await index.search({ q: 'to : "new common"' })).total).toBe(links);
  expect((await index.search({ q: 'common' })).total).toBe(links + 301);
  expect(await find('old')).toEqual([]);
  expect(sizes(index)).toEqual(expected);
  index.dispose();
});

test('edits with no idle time between them do not pile up segments', async () => {
  const { index } = await indexOf('');
  for (let turn = 0; turn < 100; turn++) {
    index.graph.add(text(`e${turn}`, 'word'));
    expect((await index.search({ q: 'word', pageSize: 1 })).total).toBe(turn + 1);
  }
  expect(sizes(index).length).toBeLessThanOrEqual(24);
});

test('edits made between the slices of a build are not lost', async () => {
  const { index, find } = await indexOf(numbered(12_000, (at) => `ex:e${at} ex:text "word w${at}" .`));
  let edits = 0;
  await index.build({
    onProgress() {
      if (edits === 3) return;
      for (const at of [edits, 11_999 - edits]) index.graph.remove(index.graph.rowOf(text(`e${at}`, `word w${at}`)));
      index.graph.add(text(`added${edits++}`, 'late'));
    },
  });
  expect(edits).toBeGreaterThan(0);
  expect(await find('late')).toHaveLength(edits);
  expect((await index.search({ q: 'word' })).total).toBe(12_000 - edits * 2);
});

test('a graph too large for one segment is searched and joined as one', async () => {
  const { index, find } = await indexOf('ex:first ex:to ex:e0 . ex:e0 ex:p [ ex:q "early" ] .');
  for (let at = 0; at < 600; at++) index.graph.add(text(`e${at}`, 'word '.repeat(3000)));
  index.graph.add(text('late', 'far away'));
  index.graph.add(quadOf(ex('first'), ex('to'), ex('late')));
  expect((await index.search({ q: 'word' })).total).toBe(600);
  expect(sizes(index)).toHaveLength(2);
  expect(await find('(to : { text : "far away" }) OR (p : { q : early })')).toEqual(['e0', 'first']);
});

test('the last item of a long list is found, with no overflow of the stack', async () => {
  const { find } = await indexOf(`ex:list ex:items (${numbered(10_000, (at) => `"w${at}"`)}) ; ex:after "tail" .`);
  expect(await find('w9999')).toEqual(['list']);
  expect(await find('after : tail')).toEqual(['list']);
});

test('a deep query over a web of blank nodes ends', async () => {
  const all = numbered(12, (at) => `_:b${at}`).split('\n');
  const { find } = await indexOf(
    `ex:web ex:p _:b0 ; ex:q "x" . ${all.map((node) => `${node} ex:p ${all} .`).join('\n')}`,
  );
  expect(await find(`${'p : { '.repeat(7)}p : x${' }'.repeat(7)}`)).toEqual([]);
  expect(await find(`${'p : { '.repeat(7)}p : *${' }'.repeat(7)}`)).toEqual(['web']);
});

test('a cycle of blank nodes that nothing points to is one entity, until something does', async () => {
  const { index, find } = await indexOf(
    '_:tail ex:text "end" . _:a ex:to _:b ; ex:text "ring" . _:b ex:to _:a, _:tail .',
  );
  expect(await find('ring end')).toEqual(['a']);
  expect(await find('to : { to : { text : ring } }')).toEqual(['a']);
  index.graph.add(quadOf(ex('owner'), ex('to'), factory.blankNode('b')));
  expect(await find('ring end')).toEqual(['owner']);
});

test('a long cycle that is written backwards is one entity', async () => {
  const { index } = await indexOf(
    numbered(10_000, (at) => `_:n${at} ex:text "w" . _:n${(at + 1) % 10_000} ex:to _:n${at} .`),
  );
  expect((await index.search({ q: 'w', field: [] })).hits.map(({ link }) => link)).toEqual(['_:n0']);
});

test('entities that share a large blank structure each hold only its beginning, and one holds all', async () => {
  const shared = `_:shared ex:items (${numbered(2000, (at) => `"w${at}"`)}) .`;
  const { find } = await indexOf(`ex:a ex:p _:shared . ex:b ex:p _:shared . ${shared}`);
  expect(await find('w0')).toEqual(['a', 'b']);
  expect(await find('w1999')).toEqual(['a']);
});

test('when the entity that held all of a shared blank structure lets go of it, another holds all', async () => {
  const shared = `_:shared ex:items (${numbered(2000, (at) => `"w${at}"`)}) .`;
  const { index, find } = await indexOf(`ex:a ex:p _:shared . ex:b ex:p _:shared . ${shared}`);
  await index.build();
  index.graph.remove(index.graph.rowOf(quadOf(ex('a'), ex('p'), factory.blankNode('shared'))));
  expect(await find('w1999')).toEqual(['b']);
});

test('the words inside a triple term are found', async () => {
  const { find } = await indexOf('ex:claim ex:about <<( ex:ahab ex:hunts "the whale" )>> .');
  expect(await find('about : (ahab whale)')).toEqual(['claim']);
});

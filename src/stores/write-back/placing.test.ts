import { isomorphic } from 'rdf-isomorphic';
import { expect, test } from 'vitest';
import { contentOf, graphOf, parse } from '../testing/graphs.ts';
import { startStore } from '../testing/store-server.ts';
import { baselineOf, pendingChanges } from './baseline.ts';
import { applyUpdate, planUpdate } from './write-back.ts';

/** Writes the edit from `before` to `after`, in a document that was opened with Graph empty. */
async function writeBack(stored, before, after, options = { isUnion: true, rowCap: 2 }) {
  const { connection, store } = await startStore(stored, options);
  const target = { connection, isWholeGraph: false, hasTypedStrings: false };
  const pending = await pendingChanges(graphOf(after), await baselineOf(graphOf(before)));
  const plan = await planUpdate(target, pending, { '': 'http://e/' });
  const doubt = await applyUpdate(target, plan);
  return { ...plan, doubt, holds: (trig) => isomorphic(contentOf(store), parse(trig)) };
}

const STORED = ':g { :a :p "x"@en ; :q 1 } :h { :a :p "y"@de ; :q 1 . :b :r [ :v 1 ] }';

test.each([
  ['a value in each of its graphs', ':a :q 1 .', ':a :q 2 .', STORED.replaceAll(':q 1', ':q 2')],
  ['a predicate', ':a :p "x"@en .', ':a :z "x"@en .', STORED.replace(':p', ':z')],
  ['a subject', ':a :p "x"@en .', ':n :p "x"@en .', STORED.replace(':a :p "x"@en ;', ':n :p "x"@en . :a')],
  ['two languages', ':a :p "x"@en, "y"@de .', ':a :p "v"@en, "w"@de .', STORED.replace('x', 'v').replace('y', 'w')],
  ['a blank node', ':b :r _:x . _:x :v 1 .', ':b :r _:x . _:x :v 2 .', STORED.replace(':v 1', ':v 2')],
  ['new facts', '', ':b :s :n . :n :t [ :u 1 ] .', `${STORED} :h { :b :s :n . :n :t [ :u 1 ] }`],
  ['a row that is given a graph', ':a :q 1 .', ':g { :a :q 1 }', STORED.replace('@de ; :q 1', '@de')],
])('in a union, writes %s where it belongs', async (_, before, after, expected) => {
  const { holds, doubt } = await writeBack(STORED, before, after);
  expect([holds(expected), doubt]).toEqual([true, undefined]);
});

test('names the graphs, and reports a triple that is in none as missing', async () => {
  const { graphs, missing } = await writeBack(STORED, ':a :q 1, 9 .', '');
  expect([graphs, missing.length]).toEqual([['http://e/g', 'http://e/h'], 1]);
});

test('puts a new subject into the only graph', async () => {
  expect((await writeBack(':g { :a :p 1 }', '', ':n :p 2 .')).holds(':g { :a :p 1 . :n :p 2 }')).toBe(true);
});

test.each([
  [STORED, '', ':a :z 1 .', 'which one :a :z 1 belongs in: <http://e/g> or <http://e/h>.'],
  [STORED, '', ':n :z 1 .', 'which one :n :z 1 belongs in.'],
  [':g { :b :r _:x } :h { _:x :v 1 }', ':b :r _:x . _:x :v 1 .', ':b :r _:x . _:x :v 2 .', 'the blank node _:x'],
])('refuses to guess in %s from “%s” to “%s”', async (stored, before, after, message) => {
  await expect(writeBack(stored, before, after)).rejects.toThrow(message);
});

test('leaves the named graphs alone when the default graph is one of its own', async () => {
  const { holds, graphs } = await writeBack(`:a :q 1 . ${STORED}`, ':a :q 1 .', ':a :q 2 .', {});
  expect([holds(`:a :q 2 . ${STORED}`), graphs]).toEqual([true, []]);
});

test('writes to a store that refuses any query with GRAPH', async () => {
  const before = (fields) => fields.get('query')?.includes('GRAPH') && [400, 'text/plain', 'Triples only'];
  expect((await writeBack(':a :q 1 .', ':a :q 1 .', ':a :q 2 .', { before })).holds(':a :q 2 .')).toBe(true);
});

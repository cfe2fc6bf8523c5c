import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NO_ROW } from '../document/row-table.ts';
import { factory, quadFromKeys, quadKey, quadOf, termFromKey } from '../rdf/terms.ts';
import { compareGraphs } from './compare.ts';
import { canonical, changed, graphOf, randomFrom, respelled, trig } from './testing/graphs.ts';
import { changeFromDifference, relabel } from './to-change.ts';

const counts = ({ removed, added, edited }) => [removed.length, added.length, edited.length];
const some = (property, value) => `[ a :Restriction; :on :${property}; :some :${value} ]`;

describe('the size of a difference, as removed, added, and edits among those', () => {
  it.each([
    [
      'an inserted restriction',
      `:A :sub ${some('p', 'X')}.`,
      `:A :sub ${some('p', 'Y')}, ${some('p', 'X')}.`,
      [0, 4, 0],
    ],
    [
      'two edited restrictions of one class',
      `:A :sub ${some('p', 'X')}, ${some('q', 'X')}.`,
      `:A :sub ${some('q', 'Z')}, ${some('p', 'Y')}.`,
      [2, 2, 2],
    ],
    [
      'a restriction removed here and another added there',
      `:A :sub ${some('p', 'X')}.`,
      `:B :sub ${some('p', 'Y')}.`,
      [4, 4, 0],
    ],
    ['a wrapped restriction', `:A :sub ${some('p', 'X')}.`, `:A :sub [ :not ${some('p', 'X')} ].`, [1, 2, 1]],
    ['a renamed class', `:A a :C; :sub ${some('p', 'X')}.`, `:B a :C; :sub ${some('p', 'X')}.`, [2, 2, 2]],
    ['values that move along', ':a :p [:v 1]. :b :p [:v 2].', ':a :p [:v 2]. :b :p [:v 3].', [2, 2, 2]],
    ['a value deep in a list', ':a :p (1 (2 [:q (3 4)]) 5).', ':a :p (1 (2 [:q (3 9)]) 5).', [1, 1, 1]],
    ['an item inserted first', ':a :p (1 2 3).', ':a :p (0 1 2 3).', [1, 3, 1]],
    ['an item inserted among equal ones', ':a :p (0 0 0 0).', ':a :p (0 0 1 0 0).', [1, 3, 1]],
    ['an item changed among equal ones', ':a :p (0 0 1 1 0 0).', ':a :p (0 1 1 1 0 0).', [1, 1, 1]],
    ['an item removed', ':a :p (1 2 3).', ':a :p (1 3).', [3, 1, 1]],
    ['one of two twins', ':a :p [:q [:v 1]], [:q [:v 1]].', ':a :p [:q [:v 1]], [:q [:v 2]].', [1, 1, 1]],
    ['a third twin', ':a :p [:v 1], [:v 1].', ':a :p [:v 1], [:v 1], [:v 1].', [0, 2, 0]],
    ['a node that nothing links to', '[:v 1].', '[:v 2].', [1, 1, 1]],
    [
      'a link that goes to another node',
      ':a :p _:x. _:x :n "x"; :m 1. _:y :n "y"; :m 2.',
      ':a :p _:y. _:x :n "x"; :m 1. _:y :n "y"; :m 2.',
      [1, 1, 1],
    ],
    [
      'a value in a cycle',
      '_:a :p _:b. _:b :p _:c. _:c :p _:a; :v 1.',
      '_:a :p _:b; :v 2. _:b :p _:c. _:c :p _:a.',
      [1, 1, 1],
    ],
    [
      'a value in a blank graph',
      '_:g { :a :p 1, [:v 2] } _:h { :a :p 3 }',
      '_:h { :a :p 1, [:v 4] } _:g { :a :p 3 }',
      [1, 1, 1],
    ],
    ['a note on a triple with a blank node', ':a :p [:v 1] {| :by :x |}.', ':a :p [:v 1] {| :by :y |}.', [1, 1, 1]],
    [
      'the case of a tag',
      ':a :p "x"@en-US, <<( :a :p "y"@DE )>>.',
      ':a :p "x"@en-us, <<( :a :p "y"@de )>>.',
      [0, 0, 0],
    ],
    ['a quad in two spellings', ':a :p "x"@en, "x"@EN.', ':a :p "x"@En.', [0, 0, 0]],
  ])('%s', async (_, before, after, expected) => {
    for (let seed = 0; seed < 5; seed++) {
      expect(counts(await compareGraphs(trig(before), respelled(trig(after).quads(), seed)))).toEqual(expected);
    }
  });
});

it('takes the case of a tag for an edit when asked to', async () => {
  expect(counts(await compareGraphs(trig(':a :p "x"@en.'), trig(':a :p "x"@EN.'), { exactTags: true }))).toEqual([
    1, 1, 1,
  ]);
});

it('keeps the row of an edited value, by its language', async () => {
  const [before, after] = [trig(':a :p "cat"@en, "Katze"@de.'), trig(':a :p "cat"@de, "dog"@en, [].')];
  const change = changeFromDifference(before, after, await compareGraphs(before, after), { label: 'Edit' });
  expect(change.rows).toEqual([1, 0, -1]);
});

it('lets labels choose between twins', async () => {
  const twins = (...labels) => graphOf(labels.map((label) => quadFromKeys(['x:a', 'x:p', `_:${label}`, ''])));
  const { blanks } = await compareGraphs(twins('a', 'b', 'c'), twins('c', 'a'));
  expect(Object.fromEntries(blanks)).toEqual({ a: 'a', c: 'c' });
});

it('stops when it is aborted', async () => {
  await expect(compareGraphs(trig(''), trig(''), { signal: AbortSignal.abort(new Error('Stop')) })).rejects.toThrow(
    'Stop',
  );
});

describe('random graphs', () => {
  const oneOf = (...keys) => fc.constantFrom(...keys).map(termFromKey);
  const node = oneOf('x:a', '_:b0', '_:b1', '_:b2', '_:b3', '_:b4', '_:b5');
  const predicate = oneOf(
    'x:p',
    ...['first', 'rest'].map((name) => `http://www.w3.org/1999/02/22-rdf-syntax-ns#${name}`),
  );
  const value = fc.oneof(node, node, oneOf('"a"', '"b"@en', '"b"@EN'));
  const triple = (object) => fc.tuple(node, predicate, object).map((terms) => quadOf(...terms));
  const object = fc.oneof({ arbitrary: value, weight: 6 }, triple(fc.oneof(value, triple(value))));
  const graphName = fc.oneof({ arbitrary: fc.constant(factory.defaultGraph()), weight: 6 }, node);
  const quads = fc.array(fc.tuple(node, predicate, object, graphName).map((terms) => quadOf(...terms)));
  const settings = { seed: 12, numRuns: 300 };

  it('do not differ from a relabelled shuffle', () =>
    fc.assert(
      fc.asyncProperty(quads, fc.nat(), async (all, seed) => {
        expect(counts(await compareGraphs(graphOf(all), respelled(all, seed)))).toEqual([0, 0, 0]);
      }),
      settings,
    ));

  it('become the other graph by their difference', () =>
    fc.assert(
      fc.asyncProperty(quads, quads, quads, async (shared, old, fresh) => {
        const [before, after] = [graphOf([...shared, ...old]), respelled([...shared, ...fresh])];
        const difference = await compareGraphs(before, after, { exactTags: true });
        const change = changeFromDifference(before, after, difference, { label: 'Edit' });
        expect(await canonical(changed(before, change))).toBe(await canonical(after));
        for (const [row, counterpart] of difference.rows.entries()) {
          if (counterpart === NO_ROW) expect(difference.added).toContain(row);
          else
            expect(quadKey(relabel(after.quad(row), difference.blanks, () => '?'))).toBe(
              quadKey(before.quad(counterpart)),
            );
        }
      }),
      settings,
    ));
});

describe('symmetric graphs', () => {
  const range = (length) => Array.from({ length }, (_, at) => at);
  const edge = (a, b) => [quadFromKeys([`_:${a}`, 'x:p', `_:${b}`, '']), quadFromKeys([`_:${b}`, 'x:p', `_:${a}`, ''])];
  const ring = (length, name = 'r') => range(length).flatMap((at) => edge(name + at, name + ((at + 1) % length)));
  const hub = (lengths) =>
    lengths.flatMap((length, n) => [
      ...ring(length, `r${n}x`),
      ...range(length).flatMap((at) => edge('hub', `r${n}x${at}`)),
    ]);
  // Two graphs in which every node, and every pair of nodes, has the same number of neighbours.
  const torus = (steps) =>
    range(16).flatMap((at) => steps.flatMap(([x, y]) => edge(at, ((at + x) & 3) + (((at >> 2) + y) & 3) * 4)));
  const rook = torus(
    [1, 2].flatMap((step) => [
      [step, 0],
      [0, step],
    ]),
  );
  const shrikhande = torus([
    [1, 0],
    [0, 1],
    [1, 1],
  ]);
  const random = randomFrom(5);
  const order = range(200)
    .map((at) => [random(1e9), at])
    .sort(([a], [b]) => a - b)
    .map(([, at]) => at);

  it.each([
    ['a ring', ring(3000)],
    ['a clique', range(40).flatMap((a) => range(a).flatMap((b) => edge(a, b)))],
    ['a star', range(3000).flatMap((at) => edge('hub', at))],
    ['a cube in eight dimensions', range(256).flatMap((at) => range(8).flatMap((bit) => edge(at, at ^ (1 << bit))))],
    ['rings of three sizes on a hub', hub(range(60).map((at) => 3 + (at % 3)))],
    [
      'a regular graph without symmetry',
      [...ring(200, ''), ...range(200).flatMap((at) => (at % 2 ? [] : edge(`${order[at]}`, `${order[at + 1]}`)))],
    ],
    ['the Shrikhande graph', shrikhande],
  ])('%s does not differ from its shuffle', async (_, quads) => {
    expect(counts(await compareGraphs(graphOf(quads), respelled(quads)))).toEqual([0, 0, 0]);
  });

  it.each([
    ['strongly regular graphs', rook, shrikhande],
    ['hubs that differ in two of many rings', hub([...range(20).fill(3), 6]), hub(range(22).fill(3))],
  ])('%s get a true difference, in the end', async (_, a, b) => {
    const [before, after] = [graphOf(a), respelled(b)];
    const difference = await compareGraphs(before, after);
    const result = changed(before, changeFromDifference(before, after, difference, { label: 'Edit' }));
    expect(difference.added.length).toBeGreaterThan(0);
    expect(counts(await compareGraphs(result, after))).toEqual([0, 0, 0]);
  });
});

describe('long lists', () => {
  const list = (items) => trig(`:a :p (${items.join(' ')}).`);

  it('take an insertion and a change among repeated values as such', async () => {
    const items = Array.from({ length: 12_000 }, (_, at) => at % 3);
    const edited = [...items.slice(0, 500), 7, ...items.slice(500, 9_000), 8, ...items.slice(9_001)];
    expect(counts(await compareGraphs(list(items), list(edited)))).toEqual([2, 4, 2]);
  });

  it('are aligned through a thousand removals', async () => {
    const items = Array.from({ length: 3000 }, (_, at) => at);
    const kept = items.filter((item) => item % 3 !== 1);
    expect(counts(await compareGraphs(list(items), list(kept)))).toEqual([3000, 1000, 1000]);
  });
});

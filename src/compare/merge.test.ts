import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { termKey } from '../rdf/terms.ts';
import { mergeGraphs, settleMerge } from './merge.ts';
import { canonical, changed, respelled, trig } from './testing/graphs.ts';

const some = (property, value) => `[ a :Restriction; :on :${property}; :some :${value} ]`;
const [X, Y, Z] = [some('p', 'X'), some('p', 'Y'), some('q', 'Z')];
const lists = (...texts) => texts.map((items) => `:a :p (${items}).`);

/** Merges in both directions, and checks the result with every conflict settled for one side, then for the other. */
async function expectMerge(texts, kinds, forFirst, forSecond = forFirst) {
  const [base, first, second] = texts.map((text, seed) => respelled(trig(text).quads(), seed));
  for (const [ours, theirs, expected] of [
    [first, second, { ours: forFirst, theirs: forSecond }],
    [second, first, { ours: forSecond, theirs: forFirst }],
  ]) {
    const merge = await mergeGraphs(base, ours, theirs);
    expect(merge.conflicts.map(({ kind }) => kind)).toEqual(kinds);
    for (const side of ['ours', 'theirs']) {
      const result = changed(
        ours,
        settleMerge(merge, () => side),
      );
      expect(await canonical(result)).toBe(await canonical(trig(expected[side])));
    }
  }
}

describe('edits that combine', () => {
  it.each([
    ['two values added to one predicate', ':a :p 1.', ':a :p 1, 2.', ':a :p 1, 3.', ':a :p 1, 2, 3.'],
    [
      'two values of one predicate edited',
      ':a :p "x"@en, "x"@de.',
      ':a :p "y"@EN, "x"@de.',
      ':a :p "x"@en, "z"@de.',
      ':a :p "y"@en, "z"@de.',
    ],
    ['the same edit, and one more value', ':a :p 1.', ':a :p 2.', ':a :p 3, 2.', ':a :p 2, 3.'],
    [
      'the same restriction added',
      `:A :sub ${X}.`,
      `:A :sub ${X}, ${Z}.`,
      `:A :sub ${Z}, ${X}; :p 1.`,
      `:A :sub ${X}, ${Z}; :p 1.`,
    ],
    [
      'the same restriction added, and another removed',
      `:A :sub ${X}.`,
      `:A :sub ${X}, ${Z}.`,
      `:A :sub ${Z}.`,
      `:A :sub ${Z}.`,
    ],
    ['two restrictions added', ':A a :C.', `:A a :C; :sub ${X}.`, `:A a :C; :sub ${Y}.`, `:A a :C; :sub ${X}, ${Y}.`],
    [
      'two facts of one blank node',
      ':a :p [:x 1; :y 1].',
      ':a :p [:x 2; :y 1].',
      ':a :p [:x 1; :y 2].',
      ':a :p [:x 2; :y 2].',
    ],
    ['a deletion and a part of it', ':a :p 1, 2. :b :p 1.', ':b :p 1.', ':a :p 1. :b :p 1.', ':b :p 1.'],
    ['facts in a blank graph', '_:g { :a :p 1 }', '_:g { :a :p 1, 2 }', '_:g { :a :p 1, 3 }', '_:g { :a :p 1, 2, 3 }'],
    ['neighbouring items changed', ...lists('1 2 3', '7 2 3', '1 8 3', '7 8 3')],
    ['neighbouring items removed', ...lists('1 2 3 4', '1 3 4', '1 2 4', '1 4')],
    ['all items removed between them', ...lists('1 2', '1', '2', '')],
    ['items inserted around one', ...lists('1', '0 1', '1 2', '0 1 2')],
    ['an item inserted after a removed one', ...lists('1 2 3', '1 3', '1 2 9 3', '1 9 3')],
    ['an item inserted before a removed first', ...lists('1 2', '2', '0 1 2', '0 2')],
    ['an item inserted after a changed one', ...lists('1 2', '1 7', '1 2 3', '1 7 3')],
    ['the same item inserted', ...lists('1 2 3', '1 9 2 3', '1 9 2 3 4', '1 9 2 3 4')],
    ['the same item inserted, and its neighbour removed', ...lists('1 2 3 4', '1 9 2 3 4', '1 9 2 4', '1 9 2 4')],
  ])('%s', (_, base, ours, theirs, expected) => expectMerge([base, ours, theirs], [], expected));
});

describe('edits that conflict', () => {
  it.each([
    ['two edits of one value', 'value', ':a :p 1.', ':a :p 2.', ':a :p 3.'],
    ['an edited and a removed value', 'value', ':a :p 1; :q 1.', ':a :p 2; :q 1.', ':a :q 1.'],
    ['two edits in one restriction', 'value', `:A :sub ${X}.`, `:A :sub ${Y}.`, `:A :sub ${some('p', 'W')}.`],
    ['two new names', 'value', ':a :p 1; :q 2.', ':b :p 1; :q 2.', ':c :p 1; :q 2.'],
    ['a deleted and edited resource', 'deleted', ':a :p 1. :b :q :a, 1.', ':b :q 1.', ':a :p 1, 2. :b :q :a, 1.'],
    ['a deleted resource with a new link', 'deleted', ':a :p 1. :b :q 1.', ':b :q 1.', ':a :p 1. :b :q 1, :a.'],
    ['a deleted class with an edited restriction', 'deleted', `:A a :C; :sub ${X}.`, '', `:A a :C; :sub ${Y}.`],
    ['a deleted and extended blank node', 'deleted', ':a :q 1; :p [:x 1].', ':a :q 1.', ':a :q 1; :p [:x 1; :y []].'],
    ['two items appended', 'list', ...lists('1', '1 2', '1 3')],
    ['an item that would be doubled', 'list', ...lists('1 2', '1 9 2', '1 9 7')],
    ['one item inserted and put in place of its neighbour', 'list', ...lists('1 2 3', '1 9 2 3', '1 9 3')],
    ['an empty list filled twice', 'value', ...lists('', '2', '3')],
    ['an item moved to two places', 'list', ...lists('1 2 3 4 5', '2 3 1 4 5', '2 3 4 5 1')],
    ['a removed and changed item', 'deleted', ...lists('1 2 3', '1 3', '1 9 3')],
    ['a deleted and extended list', 'list', ':a :q 1; :p (1).', ':a :q 1.', ':a :q 1; :p (1 2).'],
    [
      'both links to a shared node removed',
      'orphan',
      ':a :q 1; :p _:x. :b :q 1; :p _:x. _:x :v 1.',
      ':a :q 1. :b :q 1; :p _:x. _:x :v 1.',
      ':a :q 1; :p _:x. :b :q 1. _:x :v 1.',
    ],
    [
      'two nodes moved into each other',
      'orphan',
      ':a :p [:v 1; :w 1], [:v 2; :w 2].',
      ':a :p [:v 1; :w 1; :p [:v 2; :w 2]].',
      ':a :p [:v 2; :w 2; :p [:v 1; :w 1]].',
    ],
  ])('%s', (_, kind, base, ours, theirs) =>
    expectMerge(
      [`${base} :z :z 0.`, `${ours} :z :z 0, 1.`, `${theirs} :z :z 0, 2.`],
      [kind],
      `${ours} :z :z 0, 1, 2.`,
      `${theirs} :z :z 0, 1, 2.`,
    ),
  );
});

it('shows a conflict as each version has it, and keeps the rows of edits', async () => {
  const { change, conflicts } = await mergeGraphs(
    trig(':a :p :x; :q :x.'),
    trig(':a :q :x; :p :y.'),
    trig(':a :p :z; :q :z.'),
  );
  const [{ base, ours, theirs, rows, takeTheirs }] = conflicts;
  expect([base, ours, theirs].map((quads) => quads.map(({ object }) => termKey(object)))).toEqual([
    ['x:x'],
    ['x:y'],
    ['x:z'],
  ]);
  expect(rows).toEqual({ base: [0], ours: [1], theirs: [0] });
  expect([change.rows, takeTheirs.rows]).toEqual([[0], [1]]);
});

describe('random edits of an ontology', () => {
  const CLASSES = [0, 1, 2];
  const kinds = ['label', 'note', 'filler', 'restrict', 'drop', 'insert', 'remove', 'change', 'link', 'delete'];
  const edit = fc.record({ at: fc.constantFrom(...CLASSES), kind: fc.constantFrom(...kinds), n: fc.nat(3) });
  const edits = fc.array(edit, { maxLength: 5 });

  function textAfter(...sides) {
    const classes = CLASSES.map((at) => {
      const fillers = new Map([0, 1].map((n) => [`p${n}`, `F${at}`]));
      return { label: 'old', more: [], fillers, items: [0, 1, 2, 3].map((n) => ({ before: [], item: [`:i${n}`] })) };
    });
    for (const [side, steps] of sides) {
      for (const { at, kind, n } of steps) {
        const own = classes[at];
        if (kind === 'label') own.label = side;
        if (kind === 'note') own.more.push(`:note "${side}"`);
        if (kind === 'link') own.more.push(`:see :C${n}`);
        if (kind === 'filler' && own.fillers.has(`p${n}`)) own.fillers.set(`p${n}`, side + at);
        if (kind === 'restrict') own.fillers.set(`q${n}`, `G${at}`);
        if (kind === 'drop') own.fillers.delete(`p${n}`);
        if (kind === 'insert') own.items[n].before.push(`[ :by :${side} ]`);
        if (kind === 'remove') own.items[n].item = [];
        if (kind === 'change') own.items[n].item = [`:${side}${n}`];
        if (kind === 'delete') own.isDeleted = true;
      }
    }
    const describeClass = ({ label, more, fillers, items }, at) =>
      `:C${at} ${[
        `:label "${label}"`,
        ...more,
        ...[...fillers].map(([property, value]) => `:sub ${some(property, value)}`),
        `:is [ :union (${items.flatMap(({ before, item }) => [...before, ...item]).join(' ')}) ]`,
      ].join('; ')}.`;
    return classes.map((own, at) => (own.isDeleted ? '' : describeClass(own, at))).join('\n');
  }

  it('merge to one graph in either order when they are independent', () => {
    const partOf = ({ at, kind }) =>
      at * 3 +
      (['filler', 'restrict', 'drop'].includes(kind) ? 0 : ['insert', 'remove', 'change'].includes(kind) ? 1 : 2);
    return fc.assert(
      fc.asyncProperty(fc.array(edit, { maxLength: 12, size: 'max' }), fc.nat(511), async (all, owners) => {
        const steps = all.filter(({ kind }) => kind !== 'delete');
        const [a, b] = ['a', 'b'].map((side, bit) => [
          side,
          steps.filter((step) => ((owners >> partOf(step)) & 1) === bit),
        ]);
        await expectMerge([textAfter(), textAfter(a), textAfter(b)], [], textAfter(a, b));
      }),
      { seed: 18, numRuns: 20 },
    );
  });

  it('are taken once when both sides made them', () =>
    fc.assert(
      fc.asyncProperty(edits, (steps) => {
        const text = textAfter(['a', steps]);
        return expectMerge([textAfter(), text, text], [], text);
      }),
      { seed: 18, numRuns: 15 },
    ));

  it('leave every blank node whole and linked once, however conflicts are settled', () =>
    fc.assert(
      fc.asyncProperty(edits, edits, fc.nat(), async (a, b, choices) => {
        const texts = [textAfter(), textAfter(['a', a]), textAfter(['b', b])];
        const [base, ours, theirs] = texts.map((text, seed) => respelled(trig(text).quads(), choices + seed));
        const merge = await mergeGraphs(base, ours, theirs);
        const winnerOf = (conflict) => ((choices >> merge.conflicts.indexOf(conflict)) & 1 ? 'theirs' : 'ours');
        const quads = [...changed(ours, settleMerge(merge, winnerOf)).quads()];
        for (const node of quads.flatMap(({ subject, object }) => [subject, object])) {
          if (node.termType !== 'BlankNode') continue;
          const names = quads
            .filter(({ subject }) => subject.equals(node))
            .map(({ predicate }) => /\w+$/.exec(predicate.value)[0]);
          expect(['first,rest', 'on,some,type', 'union', 'by']).toContain(names.sort().join());
          expect(quads.filter(({ object }) => object.equals(node))).toHaveLength(1);
        }
      }),
      { seed: 18, numRuns: 60 },
    ));
});

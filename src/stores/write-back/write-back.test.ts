import fc from 'fast-check';
import { isomorphic } from 'rdf-isomorphic';
import { expect, test } from 'vitest';
import { contentOf, graphOf, numbered, parse } from '../testing/graphs.ts';
import { startStore } from '../testing/store-server.ts';
import { baselineOf, pendingChanges } from './baseline.ts';
import { applyUpdate, planUpdate } from './write-back.ts';

async function planFor(connection, before, after, isWholeGraph = true) {
  const target = { connection, graph: 'http://e/g', isWholeGraph, hasTypedStrings: false };
  const pending = await pendingChanges(graphOf(after), await baselineOf(graphOf(before)));
  return { target, plan: await planUpdate(target, pending, { '': 'http://e/', unused: 'x:' }) };
}

/** Writes the edit from `before` to `after` into a store whose graph :g holds `stored`. */
async function writeBack(before, after, { stored = before, isWholeGraph, ...options } = {}) {
  const { connection, store } = await startStore(`:g { ${stored} }`, options);
  const { target, plan } = await planFor(connection, before, after, isWholeGraph);
  const doubt = await applyUpdate(target, plan);
  return { ...plan, doubt, holds: (trig) => isomorphic(contentOf(store), parse(trig)) };
}

test('writes just the difference, with only the prefixes that it uses', async () => {
  const { update, holds, doubt } = await writeBack(':a :p "old", 1 .', ':a :p "new"@en, 1 . :h { :b :p :c }');
  expect(update).toBe(`PREFIX : <http://e/>

DELETE DATA {
  GRAPH :g {
    :a :p "old" .
  }
} ;
INSERT DATA {
  GRAPH :g {
    :a :p "new"@en .
  }
  GRAPH :h {
    :b :p :c .
  }
}
`);
  expect([holds(':g { :a :p "new"@en, 1 } :h { :b :p :c }'), doubt]).toEqual([true, undefined]);
});

test('lists the triples to remove that are gone, however low the row cap', async () => {
  const stored = numbered(450).replace(':s333 :p 333', ':s333 :p "theirs"');
  const { missing, holds } = await writeBack(numbered(450), '', { stored, rowCap: 1 });
  expect(missing.map(({ object }) => object.value)).toEqual(['333']);
  expect(holds(':g { :s333 :p "theirs" }')).toBe(true);
});

test.each([
  ['edits one of two blank nodes', ':a :p _:x, _:y . _:x :q 1 . _:y :q 2 .', ':a :p _:x, _:y . _:x :q 3 . _:y :q 2 .'],
  ['tells a node from one that has more', ':a :p _:x, _:y . _:x :q 1 . _:y :q 1, 2 .', ':a :p _:y . _:y :q 1, 2 .'],
  ['leaves an IRI with the same triples', ':a :p _:x, :b . _:x :q 1 . :b :q 1 .', ':a :p :b . :b :q 1 .'],
  ['links two old nodes by a new one', '_:x :q 1 . _:y :q 2 .', '_:x :q 1 ; :r _:n . _:n :r _:y . _:y :q 2 .'],
  [
    'swaps the values of two nodes',
    ':a :p _:x, _:y . _:x :q 1 . _:y :q 2 ; :r 0 .',
    ':a :p _:x, _:y . _:x :q 2 . _:y :q 1 ; :r 0 .',
  ],
  [
    'makes one node like another that is edited too',
    ':a :p _:x, _:y . _:x :q 1 . _:y :q 2 .',
    ':a :p _:x, _:y . _:x :q 2 . _:y :q 3 .',
  ],
  ['adds a list', ':a :p 1 .', ':a :p (1 2) .'],
  ['edits a node inside a triple term', '_:x :q 1 . :a :p <<( _:x :q 1 )>> .', '_:x :q 1 . :a :p <<( _:x :q 2 )>> .'],
])('%s', async (_, before, after) => {
  const { holds, doubt } = await writeBack(before, after);
  expect([holds(`:g { ${after} }`), doubt]).toEqual([true, undefined]);
});

test('in a slice, finds a blank node whose other properties were left behind', async () => {
  const stored = ':a :p [ :q 1 ; :r 5 ] .';
  const { holds } = await writeBack(':a :p _:x . _:x :q 1 .', ':a :p _:x . _:x :q 2 .', {
    stored,
    isWholeGraph: false,
  });
  expect(holds(':g { :a :p [ :q 2 ; :r 5 ] }')).toBe(true);
});

test.each([
  [':a :p [ :q 1 ], [ :q 1 ] .', 'more than one blank node like _:x (under :a :p)'],
  [':a :p [ :q 1, 2 ] .', '_:x (under :a :p) has been changed or removed'],
  [':a :p 1 .', '_:x (under :a :p) has been changed or removed'],
])('refuses to edit a blank node in a store that has %s', async (stored, reason) => {
  await expect(writeBack(':a :p _:x . _:x :q 1 .', ':a :p _:x . _:x :q 9 .', { stored })).rejects.toThrow(reason);
});

test('edits many blank nodes, each by an operation of its own', async () => {
  const addresses = (city) =>
    Array.from({ length: 70 }, (_, n) => `:s${n} :p _:b${n} . _:b${n} :q "${city}" .`).join(' ');
  const { update, holds } = await writeBack(addresses('Ghent'), addresses('Gent'));
  expect([update.match(/^WHERE/gm).length, holds(`:g { ${addresses('Gent')} }`)]).toEqual([70, true]);
});

test('refuses a pattern too large for a store to plan', async () => {
  const list = `:a :p _:x . _:x :q (${'1 '.repeat(70)}) .`;
  await expect(writeBack(list, '')).rejects.toThrow('a pattern of 142 triples, and the limit is 120');
});

test.each([':a :p 2 .', ':a :p 1, [] .'])(
  'an update that is answered with a web page has failed (%s)',
  async (after) => {
    const before = (fields) => fields.has('update') && [200, 'text/html', '<title>Welcome</title>'];
    await expect(writeBack(':a :p 1 .', after, { before })).rejects.toThrow('none of the changes shows');
  },
);

test('any edit either leaves the store equal to the document, or is refused', async () => {
  const { connection, store } = await startStore('');
  const node = fc.constantFrom(':a', ':b', '_:x', '_:y', '_:z');
  const triple = fc.tuple(node, fc.constantFrom(':p', ':q'), fc.oneof(node, fc.constantFrom('1', '"a"', '"a"@en')));
  const triples = fc.array(
    triple.map((terms) => `${terms.join(' ')} . `),
    { maxLength: 5 },
  );
  let written = 0;
  const property = fc.asyncProperty(triples, triples, triples, async (kept, removed, added) => {
    const [before, after] = [[...kept, ...removed].join(''), [...kept, ...added].join('')];
    store.update(`PREFIX : <http://e/> DROP ALL ; INSERT DATA { GRAPH :g { ${before} } }`);
    const planned = await planFor(connection, before, after).catch((error) => {
      expect(error.details.code).toBe('ambiguous-blank-node');
    });
    if (!planned) return;
    await applyUpdate(planned.target, planned.plan);
    expect(isomorphic(contentOf(store), [...graphOf(`:g { ${after} }`).quads()])).toBe(true);
    written++;
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
  expect(written).toBeGreaterThan(50);
});

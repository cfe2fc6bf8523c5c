import { describe, expect, test } from 'vitest';
import { factory, quadOf, quadTerms } from '../../rdf/terms.ts';
import { documentOf, lineOf, OPTIONS, run } from '../testing/ask.ts';

const linesOf = (quads) => Array.from(quads, (quad) => lineOf(quadTerms(quad)).trim());

/** The document's quads in file order, after the update is applied. */
async function after(trig, update, options) {
  const document = await documentOf(trig);
  document.commit((await run(document, update, options)).preview.change);
  return linesOf(document.graph.quads());
}

describe('working an update out', () => {
  test('leaves the document as it was', async () => {
    const document = await documentOf(':a :p 1 .');
    const { preview } = await run(document, 'DELETE WHERE { ?s ?p ?o }; INSERT DATA { :b :q 2 }');
    expect([linesOf(preview.change.removed), linesOf(preview.change.added)]).toEqual([[':a :p 1'], [':b :q 2']]);
    expect([linesOf(document.graph.quads()), document.revision]).toEqual([[':a :p 1'], 0]);
  });

  test('lets each operation see the earlier ones, and gives only the net effect', async () => {
    const update = `INSERT DATA { :t :p 2 }; INSERT { ?s :q ?o } WHERE { ?s :p ?o }; DELETE WHERE { ?s :p ?o };
      INSERT { ?s :r ?o } WHERE { ?s :p ?o }; INSERT DATA { :a :p 1 }`;
    const { change } = (await run(':a :p 1 .', update)).preview;
    expect([change.removed, linesOf(change.added)]).toEqual([[], [':a :q 1', ':t :q 2']]);
  });

  test('does not let an operation see its own insertions', async () => {
    expect(await after(':a :n 1 .', 'INSERT { ?s :n ?m } WHERE { ?s :n ?n BIND(?n + 1 AS ?m) }')).toEqual([
      ':a :n 1',
      ':a :n 2',
    ]);
  });

  test('fails as a whole when a later operation fails, unless that is SILENT', async () => {
    await expect(run(':g { :a :p 1 }', 'INSERT DATA { :b :q 2 }; CREATE GRAPH :g')).rejects.toThrow('exists already');
    expect(await after('', 'LOAD SILENT <http://127.0.0.1/x>; INSERT DATA { :b :q 2 }')).toEqual([':b :q 2']);
  });

  test('refuses to wipe a graph by copying a missing one over it', async () => {
    await expect(run(':g { :a :p 1 }', 'COPY :typo TO :g')).rejects.toThrow('There is no graph <http://e/typo>.');
  });

  test.each(['IRI("http://e/a b")', 'STRLANG("x", "en US")', 'STRLANG("x", "nederlands")'])(
    'refuses %s, which no file could hold',
    async (value) => {
      await expect(run('', `INSERT { :a :p ?x } WHERE { BIND(${value} AS ?x) }`)).rejects.toThrow('not valid RDF');
    },
  );

  test('stops past the cap, with no change to apply', async () => {
    const { preview, profile } = await run(':a :p 1, 2, 3 .', 'CLEAR ALL', { maxRows: 2 });
    expect([preview, profile.incomplete]).toEqual([
      undefined,
      'The update touches more than 2 triples. Make it in parts.',
    ]);
  });
});

describe('a replaced value keeps its row', () => {
  const DATA = ':a :name "ann"@en-GB, "anne"@fr; :age 3 . :b :name "bo"@en-GB .';

  test('when its text changes, with the spelling of its language', async () => {
    const update = 'DELETE { ?s :name ?n } INSERT { ?s :name ?u } WHERE { ?s :name ?n BIND(UCASE(?n) AS ?u) }';
    expect(await after(DATA, update)).toEqual([
      ':a :name "ANN"@en-GB',
      ':a :name "ANNE"@fr',
      ':a :age 3',
      ':b :name "BO"@en-GB',
    ]);
  });

  test('when its predicate is renamed', async () => {
    const renamed = await after(DATA, 'DELETE { ?s :name ?n } INSERT { ?s :label ?n } WHERE { ?s :name ?n }');
    expect(renamed).toEqual([':a :label "ann"@en-GB', ':a :label "anne"@fr', ':a :age 3', ':b :label "bo"@en-GB']);
  });

  test('and is previewed under the old one', async () => {
    const { lines } = (
      await run(DATA, 'DELETE DATA { :a :age 3 . :b :name "bo"@en-gb }; INSERT DATA { :c :p 0 . :a :age 4 }')
    ).preview;
    expect(lines).toEqual([0, ~1, 1, ~0]);
  });
});

test('a new literal keeps its language tag and its digits as typed', async () => {
  expect(await after('', 'INSERT DATA { :a :p "x"@pt-BR, 1.10, 01 }')).toEqual([
    ':a :p "x"@pt-BR',
    ':a :p 1.10',
    ':a :p 01',
  ]);
});

test('the document’s blank nodes can be updated, and new ones never collide with them', async () => {
  const update = 'INSERT { ?s :q [], ?n } WHERE { ?s :p ?o BIND(BNODE() AS ?n) }; INSERT DATA { _:b0 :r 1 }';
  expect(await after('_:b0 :p 1 .', update)).toEqual(['_:b0 :p 1', '_:b0 :q _:b2', '_:b0 :q _:b1', '_:b3 :r 1']);
});

test('DELETE with no GRAPH removes from every graph just when patterns match in every graph', async () => {
  const [data, update] = [':a :p 1 . :g { :a :p 1; :q 2 }', 'DELETE WHERE { ?s :p ?o }'];
  expect(await after(data, update)).toEqual([':a :q 2 :g']);
  expect(await after(data, update, { unionDefaultGraph: false })).toEqual([':a :p 1 :g', ':a :q 2 :g']);
});

test('LOAD adds a file’s triples, with blank nodes of their own', async () => {
  const load = async () => [quadOf(factory.blankNode('b0'), factory.namedNode('http://e/q'), factory.literal('x'))];
  const loaded = await after('_:b0 :p 1 .', 'LOAD <http://127.0.0.1/x> INTO GRAPH :g', {
    network: { ...OPTIONS.network, load },
  });
  expect(loaded).toEqual(['_:b0 :p 1', '_:b1 :q "x" :g']);
});

describe('the WHERE of an update', () => {
  const GRAPHS = ':g { :a :p 1, 2 } :h { :a :p 3 }';
  const added = async (update) => linesOf((await run(GRAPHS, update)).preview.change.added).sort();

  test.each([
    ['a subquery', 'GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } }', [':g :has 2', ':h :has 1']],
    ['an empty group', 'GRAPH ?g {} BIND(0 AS ?n)', [':g :has 0', ':h :has 0']],
    ['MINUS', 'GRAPH ?g { ?s :p ?n MINUS { ?s :p 3 } }', [':g :has 1', ':g :has 2']],
  ])('binds GRAPH ?g around %s', async (_, pattern, expected) => {
    expect(await added(`INSERT { ?g :has ?n } WHERE { ${pattern} }`)).toEqual(expected);
  });

  test('reads the WITH graph, in a subquery too, and another under GRAPH', async () => {
    const where = '{ SELECT (SUM(?o) AS ?sum) { ?s :p ?o } } GRAPH :h { ?s :p ?n }';
    expect(await added(`WITH :g INSERT { ?s :q ?sum, -1 ; :r ?n } WHERE { ${where} }`)).toEqual([
      ':a :q -1 :g',
      ':a :q 3 :g',
      ':a :r 3 :g',
    ]);
  });

  test('resolves relative declarations, and takes the latest of a prefix', async () => {
    const first = 'BASE <http://e/x> PREFIX x: <h> INSERT { ?s :q ?o } USING x: WHERE { ?s <p> ?o }';
    const second = 'PREFIX x: <g> WITH x: INSERT { ?s :r ?o } WHERE { ?s <p> ?o FILTER(?o = 2) }; PREFIX y: <y>';
    expect(await added(`${first}; ${second}`)).toEqual([':a :q 3', ':a :r 2 :g']);
  });

  test('knows the prefixes of the operations before it', async () => {
    const update = 'PREFIX x: <http://e/> INSERT DATA {}; INSERT { ?s x:q ?o } USING x:h WHERE { ?s x:p ?o }';
    expect(await added(update)).toEqual([':a :q 3']);
  });
});

test('an update that would move triples out of their graphs unasked says so', async () => {
  const cautionOf = async (update) => (await run(':g { :a :p 1 }', update)).caution;
  expect(await cautionOf('DELETE { ?s :p ?o } INSERT { ?s :q ?o } WHERE { ?s :p ?o }')).toContain('GRAPH ?g');
  expect(await cautionOf('MOVE :g TO DEFAULT')).toBeUndefined();
  expect(await cautionOf('DELETE WHERE { ?s :p ?o }')).toBeUndefined();
});

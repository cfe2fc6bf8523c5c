import { describe, expect, test } from 'vitest';
import { termText } from '../rdf/term-text.ts';
import { bareQuery, documentOf, lineOf, linesOf, plan, rowsOf, run } from './testing/ask.ts';

const BOOKS = `
  :moby :title "Moby-Dick"@en-US; :by :melville; :pages 635 .
  :typee :title "Typee"@en-US; :by :melville; :pages 280 .
  :letter :title "The Scarlet Letter"; :by [ :name "Hawthorne"; :born [ :year 1804 ] ] .`;

describe('SELECT', () => {
  test('takes the document’s prefixes and well-known ones undeclared, and its own before either', async () => {
    const data = ':a :p 1 . :a <http://xmlns.com/foaf/0.1/name> 2 . :a <http://other/p> 3 .';
    expect(await rowsOf(data, 'SELECT ?o { ?s :p|foaf:name ?o }')).toEqual(['1', '2']);
    expect(await rowsOf(data, 'PREFIX : <http://other/> SELECT ?o { ?s :p ?o }')).toEqual(['3']);
  });

  test('lists the variables of * as they were written, and a list as it was given', async () => {
    const columns = async (query) => (await run(BOOKS, query)).table.columns;
    expect(await columns('SELECT * { ?work :by ?author }')).toEqual(['work', 'author']);
    expect(await columns('SELECT (COUNT(*) AS ?n) (MAX(?b) AS ?a) ?b { ?z :by ?b } GROUP BY ?b')).toEqual([
      'n',
      'a',
      'b',
    ]);
  });

  test('gives a blank node under the document’s own label', async () => {
    expect(await rowsOf('_:a :p _:b .', 'SELECT * { ?s :p ?o }')).toEqual(['_:a _:b']);
  });

  test('keeps a variable that a subquery hides out of reach of an outer FILTER', async () => {
    expect(await rowsOf(':a :p :b .', 'SELECT ?x { { SELECT ?x { ?x :p ?w } } FILTER(?w = :b) }')).toEqual([]);
  });

  test('keeps an outer variable out of reach of a nested group’s FILTER', async () => {
    expect(await rowsOf(':a :p 1; :q 2, 3 .', 'SELECT ?y { :a :p ?x { :a :q ?y FILTER(!BOUND(?x)) } }')).toEqual([
      '2',
      '3',
    ]);
  });

  test('keeps the order of a sorted subquery through OPTIONAL', async () => {
    const query = 'SELECT ?w ?n { { SELECT ?w { ?w :title ?t } ORDER BY ?w } OPTIONAL { ?w :pages ?n } }';
    expect(await rowsOf(BOOKS, query)).toEqual([':letter -', ':moby 635', ':typee 280']);
  });

  test('finds the best rows of many batches under ORDER BY with LIMIT and OFFSET', async () => {
    const data = Array.from({ length: 3000 }, (_, n) => `:s${n} :n ${(n * 7919) % 3000} .`).join('');
    expect(await rowsOf(data, 'SELECT ?n { ?s :n ?n } ORDER BY DESC(?n) LIMIT 3 OFFSET 2')).toEqual([
      '2997',
      '2996',
      '2995',
    ]);
  });

  test('orders dates by their instant, whatever their time zone', async () => {
    const data =
      ':a :at "2020-01-01T23:00:00-05:00"^^<http://www.w3.org/2001/XMLSchema#dateTime>. :b :at "2020-01-02T01:00:00Z"^^<http://www.w3.org/2001/XMLSchema#dateTime>.';
    expect(await rowsOf(data, 'SELECT ?s { ?s :at ?t } ORDER BY ?t')).toEqual([':b', ':a']);
  });

  test('keeps numbers in order among other literals, and puts ill-typed ones last', async () => {
    const bad = '"soon"^^xsd:date';
    const data = `@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      :a :p ${bad}, 7.5, "1851"^^xsd:gYear, 5, <<( :a :p ${bad} )>>, <<( :a :p 1 )>>, 6e0, "2020-01-01"^^xsd:date .`;
    const { table } = await run(data, 'SELECT ?o { ?s :p ?o } ORDER BY ?o');
    expect(Array.from(table.rows(), ([term]) => term.value)).toEqual([
      '1851',
      '2020-01-01',
      '5',
      '6e0',
      '7.5',
      'soon',
      '',
      '',
    ]);
  });

  test('takes MIN and MAX of IRIs too', async () => {
    expect(await rowsOf(BOOKS, 'SELECT (MIN(?w) AS ?a) (MAX(?w) AS ?z) { ?w :title ?t }')).toEqual([':letter :typee']);
  });

  test('takes any word as the name of a variable', async () => {
    const query =
      'SELECT ?constructor ?type { VALUES (?constructor ?type) { (UNDEF 1) } FILTER EXISTS { VALUES (?type ?operator) { (1 2) } } }';
    expect(await rowsOf('', query)).toEqual(['- 1']);
  });

  test('refuses a join of too many patterns at once', async () => {
    await expect(run(BOOKS, `ASK { ${'?s ?p ?o . '.repeat(501)} }`)).rejects.toThrow('more than 500 patterns');
  });

  test('names a function that it does not have', async () => {
    await expect(run(BOOKS, 'SELECT * { ?s ?p ?o FILTER(:odd(?o)) }')).rejects.toThrow(
      'The function <http://e/odd> is not known.',
    );
  });

  test('adds nothing to the document’s dictionary', async () => {
    const document = await documentOf(BOOKS);
    const { limit } = document.graph.terms;
    await run(document, 'SELECT * { ?s :unknown|:title ?o BIND(CONCAT(?o, "!") AS ?loud) }');
    expect(document.graph.terms.limit).toBe(limit);
  });
});

describe('language tags', () => {
  const SPELLINGS =
    ':a :name "x"@en-US . :b :name "x"@en-us . :c :name "x"@EN-US, "x"@en-us . :d :said <<( :a :name "x"@en-us )>> .';

  test('match in any letter case, and come back as the document spells them', async () => {
    expect(await rowsOf(BOOKS, 'SELECT ?t { ?w :title "Typee"@EN-us, ?t }')).toEqual(['"Typee"@en-US']);
  });

  test.each(['LANG(?t) = "en-GB"', '"en-gb" = LANG(?t)', 'LANG(?t) IN ("EN-GB")', 'LANG(?t) != "DE"'])(
    'are found by %s',
    async (condition) => {
      expect(await rowsOf(':a :t "Colour"@en-GB, "Farbe"@de .', `SELECT ?t { ?s :t ?t FILTER(${condition}) }`)).toEqual(
        ['"Colour"@en-GB'],
      );
    },
  );

  test('make one term of several spellings, in lookups, joins, groups and triple terms', async () => {
    expect((await rowsOf(SPELLINGS, 'SELECT ?s { ?s :name "x"@en-US }')).sort()).toEqual([':a', ':b', ':c']);
    expect(await rowsOf(SPELLINGS, 'SELECT (COUNT(*) AS ?n) { ?s :name ?o . ?t :name ?o } GROUP BY ?o')).toEqual(['9']);
    expect(await rowsOf(SPELLINGS, 'SELECT ?d { ?d :said <<( :a :name "x"@en-US )>> }')).toEqual([':d']);
  });
});

describe('named graphs', () => {
  const TRIG = ':a :p 1 . :g { :a :p 1, 2 . :a :next :b } :h { :a :p 2 . :b :next :c }';

  test('are part of the default graph when the switch is on, each triple once', async () => {
    expect(await rowsOf(TRIG, 'SELECT ?o { ?s :p ?o }')).toEqual(['1', '2']);
    expect(await rowsOf(TRIG, 'SELECT ?o { :a :next+ ?o }')).toEqual([':b', ':c']);
  });

  test('are left out when it is off', async () => {
    expect(await rowsOf(TRIG, 'SELECT ?o { ?s :p ?o }', { unionDefaultGraph: false })).toEqual(['1']);
  });

  test('give way to FROM and FROM NAMED', async () => {
    expect(await rowsOf(TRIG, 'SELECT ?o FROM :h { ?s :p ?o }')).toEqual(['2']);
    expect(await rowsOf(TRIG, 'SELECT DISTINCT ?g FROM NAMED :h { GRAPH ?g { ?s ?p ?o } }')).toEqual([':h']);
  });

  test('are listed by an empty GRAPH pattern', async () => {
    expect(await rowsOf(TRIG, 'SELECT ?g { GRAPH ?g {} }')).toEqual([':g', ':h']);
  });

  test('keep a path inside one graph', async () => {
    expect(await rowsOf(TRIG, 'SELECT ?g ?o { GRAPH ?g { :a :next+ ?o } }')).toEqual([':g :b']);
  });
});

describe('CONSTRUCT and DESCRIBE', () => {
  test('count solutions under LIMIT, not triples', async () => {
    expect(await rowsOf(BOOKS, 'CONSTRUCT { ?w :a 1; :b 2 } { ?w :pages ?n } ORDER BY ?n LIMIT 1')).toEqual([
      ':typee :a 1',
      ':typee :b 2',
    ]);
  });

  test('give each triple once, and none that is not RDF', async () => {
    expect(await rowsOf(BOOKS, 'CONSTRUCT { ?a a :Author . ?n :of ?w } { ?w :by ?a; :pages ?n }')).toEqual([
      ':melville <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> :Author',
    ]);
  });

  test('give new blank nodes labels that the document does not use', async () => {
    expect(await rowsOf('_:b0 :p _:b1 .', 'CONSTRUCT { ?s :q [] } { ?s :p ?o }')).toEqual(['_:b0 :q _:b2']);
  });

  test('refuse an IRI that could not be read back', async () => {
    await expect(run(BOOKS, 'CONSTRUCT { :a :p ?x } { BIND(IRI("http://e/a b") AS ?x) }')).rejects.toThrow(
      'not valid RDF',
    );
  });

  test('describe a resource with the blank nodes under it', async () => {
    const { table } = await run(BOOKS, 'DESCRIBE ?w { ?w :title "The Scarlet Letter" }');
    expect(Array.from(table.triples(), ({ predicate }) => termText(predicate, { '': 'http://e/' }))).toEqual([
      ':title',
      ':by',
      ':name',
      ':born',
      ':year',
    ]);
    expect(linesOf(table)[0]).toBe(':letter :title "The Scarlet Letter"');
  });
});

test('ASK answers yes or no', async () => {
  expect((await run(BOOKS, 'ASK { ?w :pages 635 }')).answer).toBe(true);
  expect((await run(BOOKS, 'ASK { ?w :pages 1 }')).answer).toBe(false);
});

describe('regular expressions', () => {
  const LONG = `${'a'.repeat(60)}!`;

  test('a pattern that would backtrack for ever ends, in FILTER, BIND and REPLACE', async () => {
    const query =
      'SELECT ?is ?new { ?s ?p ?o FILTER(!REGEX(?o, "^(a+)+$")) BIND(REGEX(?o, CONCAT("^(a|a)*", "$")) AS ?is) BIND(REPLACE(?o, "(a*)*b|a+(!)", "$2") AS ?new) }';
    expect(await rowsOf(`:s :p "${LONG}" .`, query)).toEqual(['false "!"']);
  });

  test('one that only backtracking could run stops the query and says why', async () => {
    await expect(
      run(`:s :p "${LONG}" .`, 'SELECT * { ?s ?p ?o BIND(REGEX(?o, "^(a+)+\\\\1$") AS ?x) }'),
    ).rejects.toThrow('could run for ever');
  });

  test('an invalid pattern fails its row and not the query', async () => {
    expect(
      await rowsOf(
        ':s :p "x" .',
        'SELECT ?x ?y { ?s ?p ?o BIND(REGEX(?o, "(") AS ?x) BIND(COALESCE(REGEX(?o, "x", "z"), LANGMATCHES("en", "(")) AS ?y) }',
      ),
    ).toEqual(['- false']);
  });

  test.each([
    ['\\\\W', 'Émile_Zola__٣'],
    ['[\\\\W\\\\d]', 'Émile_Zola___'],
    ['([\\\\w-,]+)+ ', '__٣'],
    ['([\\\\W]+)+', 'Émile_Zola_٣'],
    ['(\\\\w+)+,', 'Émile _ ٣'],
    ['[^\\\\w]|\\\\d', 'Émile_Zola___'],
  ])('%s knows the letters and digits of every script', async (pattern, replaced) => {
    expect(await rowsOf('', `SELECT (REPLACE("Émile Zola, ٣", "${pattern}", "_") AS ?t) {}`)).toEqual([
      `"${replaced}"`,
    ]);
  });

  test('a constant pattern that is not valid is pointed out', async () => {
    const query = 'SELECT * { ?s ?p ?o FILTER(REGEX(?o, "(")) }';
    expect((await run('', query)).caution).toContain('“(” or its flags are not valid');
    expect((await plan('', query)).warnings).toEqual([expect.stringContaining('fails on every row')]);
    expect((await run('', query.replace('"("', '?p, "i"'))).caution).toBeUndefined();
  });

  test('so is a REPLACE whose pattern matches empty text', async () => {
    const { table, caution } = await run(':s :p "007" .', 'SELECT (REPLACE(?o, "^0*", "") AS ?x) { ?s ?p ?o }');
    expect([[...table.rows()].map(lineOf), caution]).toEqual([['-'], expect.stringContaining('Write + in place of *')]);
  });

  test('an escaped hyphen is a hyphen, as in XPath', async () => {
    expect(await rowsOf(':s :p "1851-10" .', 'SELECT ?s { ?s ?p ?o FILTER REGEX(?o, "\\\\d\\\\-1") }')).toEqual([':s']);
  });

  test.each([
    'REGEX("Stormy Éclair at sea", "^(st\\\\w+ )+éc", "i")',
    'REGEX("one\\ntwo and three", "^(t w o)+.*e$", "mx")',
    'REGEX("a+b", "a+b", "q")',
    'REGEX(7, "7+")',
    'REPLACE("Ünï cödé wörds here"@de, "(\\\\p{L}+ )+", "[$1|$0]")',
    'REPLACE("a.b.c", ".", "-", "q")',
  ])('%s agrees with bare Comunica', async (expression) => {
    const query = `SELECT ?x { BIND(${expression} AS ?x) }`;
    expect(await rowsOf('', query)).toEqual((await bareQuery([], query)).value.map((row) => lineOf([row.get('x')])));
  });
});

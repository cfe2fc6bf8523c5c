import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { factory, quadOf } from '../rdf/terms.ts';
import { nextTask } from '../task/slicer.ts';
import { explain } from './explain.ts';
import { childrenOf } from './query/query.ts';
import { requestShape } from './request-shape.ts';
import { Runner } from './run.ts';
import { search } from './search.ts';
import { BOOKS, indexOf } from './testing/sample.ts';
import { plan, validate } from './validate.ts';

const EX = 'http://example.org/';
const books = await indexOf();
const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const marked = ({ text, marks }) =>
  marks.reduceRight(
    (whole, [start, end]) => `${whole.slice(0, start)}«${whole.slice(start, end)}»${whole.slice(end)}`,
    text,
  );
const flattened = ({ description, details }) => [description, ...details.flatMap(flattened)];

describe('ranking', () => {
  test('a term scores 1.6943598 with N = 5, n = 1, freq = 1, dl = 3 and avgdl = 5.4', async () => {
    const { index } = await indexOf(
      `ex:a ex:text "rare b c" . ${numbered(4, (at) => `ex:e${at} ex:text "a b c d e f" .`)}`,
    );
    const { explanation } = await explain(index, { q: 'rare' }, `${EX}a`);
    expect(explanation.value).toBeCloseTo(1.6943598, 6);
    expect(explanation.details.map(({ value }) => value.toFixed(7))).toEqual(['2.2000000', '1.3862944', '0.5555556']);
  });

  test('a whole label comes first, then a word in a label, then other text', async () => {
    const { ranked } = await indexOf(`
      ex:text ex:note "paris" . ex:part rdfs:label "Paris Texas" .
      ex:whole rdfs:label "Paris" ; ex:note "${'word '.repeat(200)}" .`);
    expect(await ranked('paris')).toEqual(['whole', 'part', 'text']);
  });

  test('a whole label comes first while its last word is being typed', async () => {
    const { ranked } = await indexOf(`ex:song ex:by "Freddie Mercury" ; rdfs:label "Freddie Mercury Live" .
      ex:singer rdfs:label "Freddie Mercury" ; ex:note "${'word '.repeat(50)}" .`);
    expect(await ranked({ q: 'freddie merc', prefix: true })).toEqual(['singer', 'song']);
  });

  test('namesakes keep the order of a collection that asks for that', async () => {
    const cities =
      'ex:uk rdfs:label "London" ; ex:note "The capital" . ex:canada rdfs:label "London" ; ex:note "London" .';
    expect(await (await indexOf(cities)).ranked('london')).toEqual(['canada', 'uk']);
    expect(await (await indexOf(cities, { namesakesTie: true })).ranked('london')).toEqual(['uk', 'canada']);
  });

  test('a long description does not dilute a match in a label', async () => {
    const { index } = await indexOf(`ex:long rdfs:label "Sea Wolf" ; ex:note "${'word '.repeat(200)}" .
      ex:bare rdfs:label "Sea Hawk" .`);
    const [long, bare] = (await index.search({ q: 'sea' })).hits;
    expect(long.score).toBe(bare.score);
  });

  test('the much-linked comes before the obscure and after the exact name, and follows edits', async () => {
    const { ranked, index } = await indexOf(`ex:exact rdfs:label "Turner" . ex:obscure rdfs:label "W. Turner" .
      ex:painter rdfs:label "Joseph Mallord William Turner" . ex:friend ex:note "knew Turner" .
      ${numbered(30, (at) => `ex:w${at} ex:by ex:painter ; ex:for ex:friend .`)}`);
    expect((await ranked('turner')).slice(0, 3)).toEqual(['exact', 'painter', 'obscure']);
    const ex = (name) => factory.namedNode(EX + name);
    for (let at = 0; at < 30; at++) index.graph.add(quadOf(ex(`w${at}`), ex('after'), ex('obscure')));
    expect((await ranked('turner')).slice(0, 3)).toEqual(['exact', 'obscure', 'painter']);
  });

  test('the more exactly the query is a name, the earlier it comes', async () => {
    const { ranked } =
      await indexOf(`ex:part rdfs:label "Help me now" . ex:alias rdfs:label "SOS" ; ex:altLabel "Help me" .
      ex:turned rdfs:label "Me, help" . ex:words rdfs:label "Help me" . ex:written rdfs:label "Help me!" .`);
    expect(await ranked('help me!')).toEqual(['written', 'words', 'turned', 'alias', 'part']);
  });

  test('a boost changes the order', async () => {
    expect(await books.ranked('whale^9 OR mutiny')).toEqual(['b1', 'b2']);
    expect(await books.ranked('whale OR mutiny^9')).toEqual(['b2', 'b1']);
  });

  test('a pasted IRI puts its own entity before those that link to it', async () => {
    expect(await books.ranked(`${EX}p2`)).toEqual(['p2', 'b2']);
  });

  test('a fuzzy word ranks its exact spelling first', async () => {
    const { ranked } = await indexOf('ex:near ex:text "whole" . ex:exact ex:text "whale" .');
    expect(await ranked('whale~')).toEqual(['exact', 'near']);
  });

  test('a fuzzy score does not depend on the order in which the words were first met', async () => {
    const scoreAfter = async (first) => {
      const { index } = await indexOf(`ex:first ex:text "${first}" . ex:entity ex:text "sea seal sells sly sly sly" .`);
      return (await explain(index, { q: 'sea~' }, `${EX}entity`)).explanation.details[2].details[0].value;
    };
    expect([await scoreAfter('sea seal sly'), await scoreAfter('sly seal sea')]).toEqual([1.4375, 1.4375]);
  });

  test('ties keep the order of the file over all pages', async () => {
    const { ranked } = await indexOf(numbered(25, (at) => `ex:e${at} ex:text "same" .`));
    const pages = await Promise.all([1, 2, 3, 4].map((page) => ranked({ q: 'same', page, pageSize: 10 })));
    expect(pages.map(({ length }) => length)).toEqual([10, 10, 5, 0]);
    expect(pages.flat()).toEqual(numbered(25, (at) => `e${at}`).split('\n'));
  });

  test.each([{ page: 0 }, { page: 1.5 }, { page: 1001 }])('%o is refused', async (paging) => {
    await expect(books.index.search({ q: 'sea', ...paging })).rejects.toThrow(/whole numbers|first 10,000/);
  });

  test('two collections are ranked as one', async () => {
    const library = await indexOf('ex:lib rdfs:label "Whale" .', { name: 'library' });
    const { hits, total } = await search([books.index, library.index], { q: 'whale' });
    expect([total, ...hits.map(({ collection }) => collection)]).toEqual([2, 'library', 'document']);
  });
});

describe('filters', async () => {
  const origins = {
    a: { formats: ['Turtle'], date: Date.UTC(2014, 4, 1) },
    b: { formats: ['RDFa'], date: Date.now() },
    c: { formats: ['RDF/XML'], date: Date.now() - 10 * 86_400_000 },
  };
  const { find, ranked, index } = await indexOf(
    `<http://dbpedia.org/resource/a> a foaf:Person ; foaf:name "Ann Lee" .
    <https://sws.geonames.org/b> a ex:City ; ex:people 5 .
    ex:g { <http://notdbpedia.org/c> a <https://schema.org/Person> ; rdfs:label "Cy" . }`,
    { originOf: (entity) => origins[index.graph.terms.key(entity).at(-1)] },
  );

  test.each([
    [['class:foaf:person'], 'a'],
    [['CLASS:FOAF:PERSON'], 'a'],
    [['class:person'], 'ac'],
    [['class:schema:Person'], 'c'],
    [['class:<http://xmlns.com/foaf/0.1/Person>'], 'a'],
    [['class:(foaf:Person OR ex:City)'], 'ab'],
    [['class:city OR domain:dbpedia'], 'ab'],
    [['-class:person'], 'b'],
    [['class:person', '-domain:dbpedia'], 'c'],
    [['class:person AND NOT domain:dbpedia'], 'c'],
    [['predicate:foaf:name'], 'a'],
    [['ontology:foaf'], 'a'],
    [['ontology:http://example.org/'], 'b'],
    [['domain:dbpedia'], 'a'],
    [['domain:geonames.org'], 'b'],
    [['format:RDF'], 'ac'],
    [['format:rdfa'], 'b'],
    [['format:RDFXML'], 'c'],
    [['graph:ex:g'], 'c'],
    [['graph:default'], 'ab'],
    [['date:today'], 'b'],
    [['date:last_week'], 'b'],
    [['date:last_month'], 'bc'],
    [['date:2014-05'], 'a'],
    [['date:[* TO 2014]'], 'a'],
    [['label:"ann lee"'], 'a'],
  ])('%j keeps %s', async (fq, names) => expect((await find({ fq })).join('')).toBe(names));

  test('sortbydate puts the newest first', async () => {
    expect(await ranked({ q: 'type', sortbydate: true })).toEqual(['b', 'c', 'a']);
  });

  test('a hit has the fields that were asked for', async () => {
    const fieldsOf = async (field) => (await index.search({ q: 'geonames OR city', field })).hits[0].fields;
    expect(await fieldsOf(['class', 'domain', 'ontology'])).toEqual({
      class: [`${EX}City`],
      domain: 'sws.geonames.org',
      ontology: [EX, 'http://www.w3.org/1999/02/22-rdf-syntax-ns#'],
    });
    const lines = [
      `<https://sws.geonames.org/b> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <${EX}City> .\n`,
      `<https://sws.geonames.org/b> <${EX}people> "5"^^<http://www.w3.org/2001/XMLSchema#integer> .\n`,
    ];
    expect(await fieldsOf(undefined)).toEqual({
      updated: origins.b.date,
      formats: ['RDFa'],
      explicit_content_size: 2,
      explicit_content_length: lines.join('').length,
    });
  });
});

describe('the reply', () => {
  test('facets count the whole result, not the page', async () => {
    const { facets } = await books.index.search({ q: 'melville', pageSize: 1 }, { facets: true });
    expect(facets.class).toEqual([
      { value: `${EX}Book`, count: 3 },
      { value: 'http://xmlns.com/foaf/0.1/Person', count: 2 },
    ]);
    expect(facets.predicate).toContainEqual({ value: `${EX}born`, count: 3 });
    expect(facets.domain).toEqual([{ value: 'example.org', count: 5 }]);
  });

  test.each([
    ['zurich', ['«Zürich»']],
    ['京都', ['東«京都»']],
    ['"the whale" adven*', ['Moby-Dick; or, «The Whale»', '«Adventure»']],
    ['author : wouk', ['The Caine Mutiny', 'Herman «Wouk»']],
    ['year : [1890 TO 1910]', ['Letters', '«1900»']],
    ['author : { name : maria }', ['Letters', '«Maria» Gansevoort']],
    ['author : { born : 1819 }', ['Moby-Dick; or, The Whale', '«Herman Melville»']],
  ])('%s is highlighted', async (q, texts) => {
    const [{ heading, snippets }] = (await books.index.search({ q })).hits;
    expect([heading, ...snippets].map(marked)).toEqual(texts);
  });

  test.each([
    [
      '[] a owl:Axiom ; owl:annotatedSource ex:h ; owl:annotatedProperty ex:definition ; ex:by "needle" .',
      'Axiom on heart: definition',
    ],
    ['<< ex:h ex:in ex:body >> ex:by "needle" .', 'Annotation on heart: in'],
    ['[] a ex:Note ; ex:by "needle" .', '[Note · by: needle]'],
    ['_:a ex:by "needle" ; ex:to _:a .', expect.stringMatching(/^\[by: needle; to: /)],
  ])('a blank hit is headed in words: %s', async (text, heading) => {
    const { index } = await indexOf(
      `@prefix owl: <http://www.w3.org/2002/07/owl#> . ex:h rdfs:label "heart" . ${text}`,
    );
    expect((await index.search({ q: 'needle' })).hits.map((hit) => hit.heading.text)).toEqual([heading]);
  });

  test('a long value is cut to the stretch around the match', async () => {
    const { index } = await indexOf(`ex:birthPlace ex:text "${'before '.repeat(99)}needle ${'after '.repeat(99)}" .`);
    const [{ heading, snippets }] = (await index.search({ q: 'needle place' })).hits;
    expect(marked(heading)).toBe('birth«Place»');
    expect(marked(snippets[0])).toMatch(/^…(before ){3,9}«needle»( after){9,30}…$/);
  });
});

describe('around a query', () => {
  test('validation gives the rewritten query and what its wildcards stand for', async () => {
    expect(await validate([books.index], { q: 'Zürich OR foaf:name : m*', fq: ['class:book'] })).toEqual({
      valid: true,
      rewritten: '((zurich OR <http://xmlns.com/foaf/0.1/name>) : m*) AND class:book',
      expansions: [{ text: 'm*', count: 4, terms: ['maria', 'melville', 'moby', 'mutiny'] }],
    });
  });

  test('a plan has estimates and no measurements', async () => {
    const { planOnly, roots } = await plan([books.index], { q: 'melville whale' });
    expect(planOnly).toBe(true);
    expect(roots[0]).toMatchObject({ name: 'BooleanQuery', estimatedRows: 1, estimatedCost: 6 });
    expect(JSON.stringify(roots)).not.toMatch(/"(totalMs|rows)"/);
  });

  test.each([
    ['storm drama', 'b1', ['Nothing in it matches drama']],
    ['storm -whale', 'b1', ['It matches whale, which is excluded']],
    ['genre : drama', 'p1', ['It has no predicate that matches genre']],
    ['keywords : [ sea , storm ]', 'b2', [expect.stringMatching(/^No one predicate has a different value/)]],
    [
      'author : { name : wouk }',
      'b1',
      [
        'No value under author matches { name : wouk }',
        'ex:p1: No value under name matches wouk',
        '"Herman Melville": It does not match wouk',
      ],
    ],
    ['sea', 'absent', ['It is the subject of no triple in the document, so it cannot be a result']],
  ])('%s says why it misses %s', async (q, name, reasons) => {
    const { matched, explanation } = await explain(books.index, { q }, EX + name);
    expect([matched, ...flattened(explanation)]).toEqual([false, ...reasons]);
  });

  test('operators are counted only when that is asked for', async () => {
    const profileOf = async (timeOperators) =>
      (await books.index.search({ q: 'sea' }, { timeOperators, facets: true })).profile;
    const [plain, timed] = [await profileOf(false), await profileOf(true)];
    expect(plain.phases.map(({ name }) => name)).toEqual(['parse', 'rewrite', 'query', 'facets', 'fetch']);
    expect(plain.roots[0].breakdown).toBeUndefined();
    const counts = Object.fromEntries(timed.roots[0].breakdown.map(({ name, count }) => [name, count]));
    expect(counts).toEqual({ set_up: 2, next_doc: 3, advance: 0, match: 2, score: 2 });
  });

  test('a join is cached until the next edit, and says so', async () => {
    const { index, document } = await indexOf(BOOKS);
    const join = async (options) =>
      (await index.search({ q: 'author : { name : herman }' }, options)).profile.roots[0].children[1].details;
    expect(await join()).toMatchObject({ size: 2, size_in_bytes: 8, cache_hit: false, is_pruned: false });
    expect(await join()).toMatchObject({ size: 2, cache_hit: true });
    expect(await join({ bypassCache: true })).toMatchObject({ cache_hit: false });
    const added = quadOf(factory.namedNode(`${EX}p3`), factory.namedNode(`${EX}name`), factory.literal('Herman'));
    document.commit({ label: 'Add', removed: [], added: [added] });
    expect(await join()).toMatchObject({ size: 3, cache_hit: false });
  });

  test('a join that is cut short marks the reply as incomplete, and is not cached', async () => {
    const { index } = await indexOf(BOOKS);
    const cut = await index.search({ q: 'author : { name : herman }' }, { mostJoinTerms: 1 });
    expect([cut.total, cut.incomplete]).toEqual([1, expect.stringMatching(/cut short/)]);
    expect((await index.search({ q: 'author : { name : herman }' })).total).toBe(2);
  });

  test.each([
    ['the time limit', { timeLimitMs: 0 }, /time limit/],
    ['cancelling', { signal: AbortSignal.abort() }, /cancelled/],
  ])('%s gives the hits so far, marked as incomplete', async (_, options, reason) => {
    const { index } = await indexOf(numbered(500, (at) => `ex:e${at} ex:text "same" .`));
    await index.build();
    const { hits, total, incomplete, profile } = await index.search({ q: 'same' }, options);
    expect([hits.length, total < 500]).toEqual([10, true]);
    expect([incomplete, profile.incomplete]).toEqual([expect.stringMatching(reason), incomplete]);
  });

  const manyWords = indexOf(numbered(3000, (at) => `ex:e${at} ex:text "w123${at}", ${at} .`));
  test.each([
    ['a wildcard', { q: '*w*1*2*3*' }],
    ['a prefix', { q: 'w1*' }],
    ['a word being typed', { q: 'w', prefix: true }],
    ['a fuzzy word', { q: 'w1232000~' }],
    ['a range of words', { q: '[w TO x]' }],
    ['a range of numbers', { q: '[0 TO *]' }],
    ['a pattern of IRIs', { q: 'ex:e*' }],
  ])('a cancel that comes while %s is expanded stops the expansion', async (_, request) => {
    const { index } = await manyWords;
    const expanded = async (options) => {
      const { request: bound } = await new Runner(request, options).bind(index);
      return [bound.query, ...childrenOf(bound.query)].find(({ kind }) => kind === 'set').tokens.length;
    };
    const whole = await expanded({});
    // Each look at the clock finds the slice used up, so the cancel is heard at the first pause.
    let looks = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => ++looks * 100);
    onTestFinished(() => clock.mockRestore());
    const controller = new AbortController();
    const cut = expanded({ signal: controller.signal });
    void nextTask().then(() => controller.abort());
    expect(await cut).toBeLessThan(whole);
    expect(await index.search(request, { signal: controller.signal })).toMatchObject({
      total: 0,
      incomplete: 'The search was cancelled.',
    });
  });

  test('searches that differ only in their values have one shape', () => {
    const shape = requestShape({ q: 'sea genre:drama', fq: ['class:book'] });
    expect(shape).toBe('(genre : ?) AND ? · class:?');
    expect(requestShape({ q: 'genre: comedy', fq: [] })).toBe('genre : ?');
    expect(requestShape({ q: 'genre:comedy whale', fq: ['class:film'] })).toBe(shape);
  });
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { Slicer } from '../../task/slicer.ts';
import { edit } from '../testing/edits.ts';
import { findingsOf, linesOf, openPath, turtle, validate } from '../testing/validate.ts';
import { joinShapes } from './outside-shapes.ts';
import { validationReport } from './report.ts';
import { ShapeCheck } from './shape-check.ts';

const run = async (data, shapes) => validate(await turtle(data), await turtle(shapes));
const times = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

test.each([
  ['alt-of-inverse-miss', 1],
  ['subclass-in-data-target', 1],
  ['bad-date', 1],
  ['language-prefix', 1],
  ['nested-twice', 2],
  ['shared-node-60', 60],
])('%s has %i results', async (name, count) => {
  const [data, shapes] = await Promise.all(
    ['data', 'shapes'].map((part) => openPath(join(import.meta.dirname, `fixtures/${name}.${part}.ttl`))),
  );
  expect(findingsOf(await validate(data, shapes))).toHaveLength(count);
});

test.skipIf(!hasCorpora).each([
  ['dcat-ap', 'dcat-ap', 4],
  ['vocpub-valid', 'vocpub', 2],
  ['vocpub-invalid', 'vocpub', 16],
])(`%s against %s has the %i results that pySHACL gives${corporaNote}`, async (data, shapes, count) => {
  const check = await validate(
    await openPath(corpusPath('shapes', `${data}.data.ttl`)),
    await openPath(corpusPath('shapes', `${shapes}.shapes.ttl`)),
  );
  expect(findingsOf(check)).toHaveLength(count);
  expect(check.gaps.filter(({ kind }) => kind === 'fault')).toEqual([]);
});

const WORKS = ':S sh:targetClass :Work; sh:property [ sh:path (:by :born); sh:minCount 1 ].';

test('an edit checks again only the nodes that read what it changed', async () => {
  const document = await turtle(`${times(3000, (at) => `:w${at} a :Work; :by :p${at % 1000}.`)} :p1 :name "A".`);
  const check = await validate(document, await turtle(WORKS));
  const checksAfter = async (added) => {
    const before = check.checked;
    edit(document, added);
    await check.settle(new Slicer());
    return check.checked - before;
  };
  await checksAfter(':p0 :born 1700.');
  // The two ends of the triple, and then the three works.
  expect(await checksAfter(':p1 :name "B".')).toBe(2);
  expect(await checksAfter(':p1 :born 1800.')).toBe(5);
  expect(findingsOf(check)).toHaveLength(2994);
});

test('edits that come between slices are taken in', async () => {
  const document = await turtle(times(20, (at) => `:w${at} a :Work; :by :p${at}.`));
  const check = new ShapeCheck(document, joinShapes([await turtle(WORKS)]));
  let next = 0;
  const pause = async () => next < 19 && check.note(edit(document, `:p${next++} :born 1.`));
  await check.settle({ due: true, pause });
  expect(linesOf(check)).toEqual(['sh:minCount :w19']);
});

test('shapes in the document itself follow its edits', async () => {
  const document = await turtle(':a a :A.');
  const check = await validate(document);
  edit(document, ':S sh:targetClass :A; sh:property :P. :P sh:path :p; sh:minCount 1.');
  await check.settle(new Slicer());
  expect(linesOf(check)).toEqual(['sh:minCount :a :p']);
  document.undo();
  await check.settle(new Slicer());
  expect([check.hasShapes, linesOf(check)]).toEqual([false, []]);
});

test('a recursive shape ends on a long ring, and one fault fails all that lead to it', async () => {
  const document = await turtle(times(5000, (at) => `:n${at} :next :n${(at + 1) % 5000}; :name "n".`));
  const shapes =
    ':S sh:targetSubjectsOf :next; sh:property [ sh:path :next; sh:node :S ], [ sh:path :name; sh:minCount 1 ].';
  const check = await validate(document, await turtle(shapes));
  expect(findingsOf(check)).toEqual([]);
  edit(document, '', ':n7 :name "n".');
  await check.settle(new Slicer());
  expect(findingsOf(check)).toHaveLength(5001);
});

const select = (query) => `sh:select "PREFIX : <http://e/> ${query}"`;

test.each([
  ['SELECT $this (COUNT(?o) AS ?value) { $this :p ?o } GROUP BY $this HAVING (COUNT(?o) > 1)', 1],
  ['SELECT (COUNT(?o) AS ?value) { $this :none ?o }', 2],
  ['SELECT $this ?value { $this :p ?value } LIMIT 1', 2],
  ['SELECT $this { OPTIONAL { $this :q ?q } FILTER (!BOUND(?q)) }', 1],
  ['SELECT $this { FILTER NOT EXISTS { ?x :q ?y FILTER (?x = $this) } }', 1],
])('each focus node, blank ones too, gets its own answer to %s', async (query, count) => {
  const check = await run(':a :p 1, 2. [] :p 3; :q 4.', `:S sh:targetSubjectsOf :p; sh:sparql [ ${select(query)} ].`);
  expect([findingsOf(check).length, check.gaps]).toEqual([count, []]);
});

test('SPARQL targets, plain and with parameters, follow edits', async () => {
  const document = await turtle(':a :age 9. :b :age 30.');
  const shapes = `:Over sh:parameter [ sh:path :years ]; ${select('SELECT ?this { ?this :age ?n FILTER (?n > $years) }')}.
    :S sh:target [ a :Over; :years 17 ], [ ${select('SELECT ?this { ?this :job [] }')} ]; sh:class :Adult.`;
  const check = await validate(document, await turtle(shapes));
  expect(linesOf(check)).toEqual(['sh:class :b :b']);
  edit(document, ':a :job :x.', ':b :age 30.');
  await check.settle(new Slicer());
  expect(linesOf(check)).toEqual(['sh:class :a :a']);
});

test.each([
  [
    'sh:property [ sh:path :p; sh:minCount "one" ]',
    'A shape for :p in :S is ill-formed. sh:minCount takes a whole number from 0, not "one".',
  ],
  ['sh:in :x', 'sh:in takes a list'],
  ['sh:pattern "("', 'not a valid regular expression'],
  ['sh:property [ sh:minCount 1 ]', 'has no sh:path'],
  ['sh:path _:loop. _:loop sh:inversePath _:loop', 'Its path contains itself'],
  ['sh:mincount 1', 'Write sh:minCount.'],
  ['sh:node :Elsewhere', 'The shape :Elsewhere was not wholly checked. It is used, but not defined.'],
  ['sh:js []', 'JavaScript'],
  ['sh:sparql [ sh:select "SELECT {" ]', 'not valid SPARQL'],
  ['owl:imports <http://e/more>', 'import <http://e/more>, which is not loaded'],
])('%s is named, and the report gives no verdict', async (written, message) => {
  const check = await run(':a :p 1.', `:S sh:targetNode :a; ${written}.`);
  expect(check.gaps).toMatchObject([{ text: expect.stringContaining(message) }]);
  const predicates = validationReport(findingsOf(check), check.gaps, String).map(
    ({ predicate }) => predicate.value.split('#')[1],
  );
  expect(predicates).toEqual(['type', 'comment']);
});

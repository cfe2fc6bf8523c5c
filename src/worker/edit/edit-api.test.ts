import { describe, expect, test } from 'vitest';
import { termText } from '../../rdf/term-text.ts';
import { openWorkspace } from '../testing/open-workspace.ts';
import { add, paste, remove, setTerm, withoutExtras } from './edit-api.ts';

const HEADER = `@prefix : <http://e/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n`;
const THESAURUS = `${HEADER}
:c001 a skos:Concept ; skos:prefLabel "Hunde"@de ; skos:narrower :c002 ; :code "0001" ; :year "1851"^^xsd:gYear .
:c002 a skos:Concept ; skos:prefLabel "Pudel"@de ; skos:broader :c001 .
:c003 a skos:Concept ; skos:prefLabel "Boxer"@de .
:c004 a skos:Concept ; skos:prefLabel "Boxer"@de .`;

const triples = ({ document: { graph, prefixes } }) =>
  [...graph.quads()].map(({ subject, predicate, object }) =>
    [subject, predicate, object]
      .map((term) => (term.termType === 'BlankNode' ? '_' : termText(term, prefixes)))
      .join(' '),
  );

async function newTriples(edit) {
  const workspace = await openWorkspace(THESAURUS);
  const before = triples(workspace);
  await edit(workspace);
  return triples(workspace).filter((triple) => !before.includes(triple));
}

describe('typing an object', () => {
  test.each([
    [':code', '0042', '"0042"'],
    [':code', '"5"^^xsd:int', '"5"^^xsd:int'],
    [':year', '1900', '"1900"^^xsd:gYear'],
    [':year', 'unknown', '"unknown"'],
    [':new', '42', '42'],
    [':new', '[sic]', '"[sic]"'],
    [':new', '(1851)', '"(1851)"'],
    ['skos:prefLabel', '1984', '"1984"@de'],
    ['skos:prefLabel', '( kein Titel )', '"( kein Titel )"@de'],
    ['skos:prefLabel', '"Dogs"', '"Dogs"'],
    ['skos:broader', '"Hunde"', '"Hunde"'],
    ['skos:related', 'hunde', ':c001'],
  ])('%s %s is %s', async (predicate, text, object) => {
    expect(await newTriples((workspace) => add(workspace, [':c003', predicate, text]))).toEqual([
      `:c003 ${predicate} ${object}`,
    ]);
  });

  test.each(['Katzen', 'Boxer', '7'])('asks what %s means where a link belongs', async (text) => {
    const asked = newTriples((workspace) => add(workspace, [':c002', 'skos:broader', text]));
    await expect(asked).rejects.toMatchObject({ details: { code: 'unlinked' } });
  });

  test('creates the resource as its peers are, when told to', async () => {
    const draft = { text: 'Tiere', unlinked: 'create' };
    expect(await newTriples((workspace) => add(workspace, ['Hunde', 'skos:broader'], draft))).toEqual([
      ':c001 skos:broader :c005',
      ':c005 rdf:type skos:Concept',
      ':c005 skos:prefLabel "Tiere"@de',
      ':c005 skos:narrower :c001',
    ]);
  });

  test('reads brackets, and says what is wrong in them', async () => {
    const typed = (text) => newTriples((workspace) => add(workspace, [':c003', ':p', text]));
    expect(await typed('[ a :T; :q "a ; ]"@en, (1 :x) ]')).toEqual([
      ':c003 :p _',
      '_ rdf:type :T',
      '_ :q "a ; ]"@en',
      '_ :q _',
      '_ rdf:first 1',
      '_ rdf:rest _',
      '_ rdf:first :x',
      '_ rdf:rest rdf:nil',
    ]);
    await expect(typed('[ :q 1')).rejects.toThrow('closing ] is missing');
    await expect(typed('[ :q two ]')).rejects.toThrow('“two” is not a term');
    await expect(typed('( no:such )')).rejects.toThrow('no: is not declared');
  });

  test('reads pasted cells alike', async () => {
    expect(await newTriples((workspace) => paste(workspace, ':c003\tskos:broader\tHunde\n:c003\t:code\t007'))).toEqual([
      ':c001 skos:narrower :c003',
      ':c003 skos:broader :c001',
      ':c003 :code "007"',
    ]);
  });

  test('moves the inverse when a cell is edited', async () => {
    const workspace = await openWorkspace(THESAURUS);
    await setTerm(workspace, triples(workspace).indexOf(':c002 skos:broader :c001'), 2, undefined, { text: ':c003' });
    expect(triples(workspace).filter((triple) => /broader|narrower/.test(triple))).toEqual([
      ':c002 skos:broader :c003',
      ':c003 skos:narrower :c002',
    ]);
  });
});

describe('deleting rows', () => {
  async function deleting(body, wanted, isCut) {
    const workspace = await openWorkspace(HEADER + body);
    const ranges = triples(workspace).flatMap((triple, at) => (wanted.test(triple) ? [[at, at + 1]] : []));
    return { workspace, ...(await remove(workspace, { ranges, seenAt: workspace.revision }, isCut)) };
  }

  test('takes the blank nodes that only they reached, even in a cycle, and can keep them', async () => {
    const { workspace, extras, step } = await deleting(
      ':a :p _:x . _:x :q _:y . _:y :q _:x, _:z . :b :r _:z . _:z :n 1 .',
      /^:a/,
    );
    expect([triples(workspace), extras.blankNodes]).toEqual([[':b :r _', '_ :n 1'], 2]);
    await withoutExtras(workspace, step);
    expect(triples(workspace)).toHaveLength(5);
  });

  test.each([
    [/first 1/, [2, 3]],
    [/first [12]/, [3]],
    [/first [13]/, [2]],
    [/rest rdf:nil/, [1, 2]],
    [/first/, []],
  ])('closes a list up after %s', async (wanted, items) => {
    const { workspace } = await deleting(':a :p (1 2 3) .', wanted);
    expect(triples(workspace).sort()).toEqual(
      triples(await openWorkspace(`${HEADER}:a :p (${items.join(' ')}) .`)).sort(),
    );
  });

  test('takes nothing along with a cut', async () => {
    expect(triples((await deleting(':a :p [ :n 1 ] .', /^:a/, true)).workspace)).toEqual(['_ :n 1']);
  });

  test('takes an inverse along, unless all of one direction go', async () => {
    const body = ':a skos:narrower :b, :c . :b skos:broader :a . :c skos:broader :a .';
    expect(triples((await deleting(body, /narrower :b/)).workspace)).toEqual([
      ':a skos:narrower :c',
      ':c skos:broader :a',
    ]);
    expect(triples((await deleting(body, /narrower/)).workspace)).toEqual([':b skos:broader :a', ':c skos:broader :a']);
  });
});

import { readFile } from 'node:fs/promises';
import { expect, describe as group, test, vi } from 'vitest';
import { isEmptyChange } from '../../document/change.ts';
import { termText } from '../../rdf/term-text.ts';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { planFormEdit } from '../../resources/form/form-edit.ts';
import { setTerm } from '../edit/edit-api.ts';
import { openWorkspace } from '../testing/open-workspace.ts';
import { describe, edit, suggest, uses } from './form-api.ts';
import { formSetting } from './form-setting.ts';
import { create, start } from './new-resource-api.ts';

const HEAD = `@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .`;
const iri = (local) => `http://example.org/${local}`;

/** The form of one resource. Each action resolves to the triples that it removed and added. */
async function formOf(local, turtle, name) {
  const workspace = await openWorkspace(`${HEAD}\n${turtle}`, name);
  const { document } = workspace;
  const lines = () =>
    [...document.graph.quads()].map(({ subject, predicate, object, graph }) =>
      [subject, predicate, object, graph]
        .map((term) => termText(term, document.prefixes))
        .join(' ')
        .trim(),
    );
  async function diff(act) {
    const before = lines();
    await act();
    const after = lines();
    const only = (one, other, sign) => one.filter((line) => !other.includes(line)).map((line) => sign + line);
    return [...only(before, after, '- '), ...only(after, before, '+ ')].map((line) => line.replace(/_:\S+/g, '_'));
  }
  const shown = () => describe(workspace, iri(local));
  const field = (name) => shown().fields.find((one) => one.name === name);
  const apply = (asked) => diff(() => edit(workspace, asked));
  const add = (name, input) => {
    const { subject, predicate, blank } = field(name);
    return apply({ do: 'add', subject, predicate, input: { ...blank, ...input } });
  };
  const set = ({ quad, input }, typed) => apply({ do: 'set', quad, input: { ...input, ...typed } });
  return { workspace, shown, field, diff, apply, add, set };
}

const THESAURUS = `
:c1 a skos:Concept; skos:prefLabel "Animals"@en, "Tiere"@de; skos:narrower :c2; skos:notation "0042"; :seen "2020"^^xsd:gYear .
:c2 a skos:Concept; skos:prefLabel "Dogs"@en, "Hunde"@de; skos:broader :c1 .
:c3 a skos:Concept; skos:prefLabel "Arts and crafts"@en .
:c4 a skos:Concept; skos:prefLabel "Bass"@en . :c5 a skos:Concept; skos:prefLabel "Bass"@en .`;

group('a concept', () => {
  test('is offered the fields of its peers, each with its habit', async () => {
    const { add, field } = await formOf('c3', THESAURUS);
    expect(field('Narrower')).toMatchObject({ total: 0, group: 'Relations', blank: { kind: 'link' } });
    expect(await add('Notation', { text: '0043' })).toEqual(['+ :c3 skos:notation "0043"']);
    expect(await add('Seen', { text: '2021' })).toEqual(['+ :c3 :seen "2021"^^xsd:gYear']);
    expect(await add('Preferred label', { text: 'Kunst' })).toEqual(['+ :c3 skos:prefLabel "Kunst"@de']);
  });

  test('links by label or to a new resource, with the inverse, and never to text', async () => {
    const { add } = await formOf('c3', THESAURUS);
    expect(await add('Broader', { text: 'hunde' })).toEqual(['+ :c2 skos:narrower :c3', '+ :c3 skos:broader :c2']);
    await expect(add('Broader', { text: 'Dogs' })).rejects.toThrow('already there');
    await expect(add('Broader', { text: 'Cats' })).rejects.toThrow('Nothing in this document is called “Cats”.');
    await expect(add('Broader', { text: 'Bass' })).rejects.toThrow('“Bass” could be :c4 or :c5.');
    expect(await add('Narrower', { text: 'Cats', creates: true })).toEqual([
      '+ :c3 skos:narrower :c6',
      '+ :c6 rdf:type skos:Concept',
      '+ :c6 skos:prefLabel "Cats"@en',
      '+ :c6 skos:broader :c3',
    ]);
  });

  test('is suggested by the start of any word, also once it is renamed', async () => {
    const { workspace, field, set } = await formOf('c3', THESAURUS);
    const names = async (text) =>
      (await suggest(workspace, { ...field('Broader'), subject: iri('c1') }, 'link', text)).matches.map(
        ({ name }) => name,
      );
    expect(await names('cra')).toEqual(['Arts and crafts']);
    await set(field('Preferred label').values[0], { text: 'Öl painting' });
    expect([await names('cra'), await names('ol p')]).toEqual([[], ['Öl painting']]);
  });

  test('refuses an edit of a value that has gone', async () => {
    const { field, set } = await formOf('c3', THESAURUS);
    const [value] = field('Preferred label').values;
    await set(value, { language: 'en-GB' });
    await expect(set(value, { text: 'Crafts' })).rejects.toThrow('changed while you were editing');
  });

  test('is made as its peers are', async () => {
    const { workspace, diff } = await formOf('c1', THESAURUS);
    const { type, languages } = start(workspace, { like: iri('c2') });
    const labels = languages.map((language) => ({ language, text: language === 'en' ? 'Pugs' : '' }));
    await expect(create(workspace, { type, labels, iri: ':c1' })).rejects.toThrow('already describes :c1');
    expect(await diff(() => create(workspace, { type, labels, iri: '' }))).toEqual([
      '+ :c6 rdf:type skos:Concept',
      '+ :c6 skos:prefLabel "Pugs"@en',
    ]);
  });
});

test('a value is added in the graph of its resource', async () => {
  const { add } = await formOf('a', ':g { :a rdfs:label "A" }', 'test.trig');
  expect(await add('Label', { text: 'B' })).toEqual(['+ :a rdfs:label "B" :g']);
});

group('a SKOS-XL label', () => {
  const LABELLED = ':c1 a skos:Concept; xl:prefLabel :label1 . :label1 a xl:Label; xl:literalForm "Dogs"@en .';

  test('names its concept, and is edited, added and removed as a text', async () => {
    const { shown, field, set, add, apply } = await formOf('c1', LABELLED);
    const name = 'Preferred label (XL)';
    expect(shown().term.label).toBe('Dogs');
    expect(await set(field(name).values[0], { text: 'Hounds' })).toEqual([
      '- :label1 xl:literalForm "Dogs"@en',
      '+ :label1 xl:literalForm "Hounds"@en',
    ]);
    const triples = [':c1 xl:prefLabel :label2', ':label2 rdf:type xl:Label', ':label2 xl:literalForm "Hunde"@de'];
    expect(await add(name, { text: 'Hunde', language: 'de' })).toEqual(triples.map((line) => `+ ${line}`));
    expect(await apply({ do: 'remove', quad: field(name).values[1].quad })).toEqual(triples.map((line) => `- ${line}`));
  });

  test('stays the same as its plain twin', async () => {
    const { field, set } = await formOf('c1', `${LABELLED} :c1 skos:prefLabel "Dogs"@en .`);
    expect((await set(field('Preferred label').values[0], { text: 'Hounds' })).slice(2).sort()).toEqual([
      '+ :c1 skos:prefLabel "Hounds"@en',
      '+ :label1 xl:literalForm "Hounds"@en',
    ]);
  });
});

test('list items are inserted, moved and removed, down to none and back', async () => {
  const { workspace, field, apply } = await formOf('a', ':a :steps ("x" [ :n 1 ] "z") .');
  const steps = () => field('Steps').values[0];
  const onItem = (at, asked) => apply({ list: steps().quad, quad: steps().list.items[at].quad, ...asked });
  const insert = (text, before) =>
    apply({ do: 'insert-item', list: steps().quad, before, input: { kind: 'text', text } });
  await insert('w', steps().list.items[0].quad);
  await onItem(2, { do: 'move-item', by: 1 });
  expect(steps().text).toBe('(w, x, z, [n: 1])');
  for (const at of [3, 0, 1, 0]) await onItem(at, { do: 'remove-item' });
  expect(workspace.document.graph.size).toBe(1);
  await insert('again');
  expect(steps().text).toBe('(again)');
});

const RESTRICTION = '[ a owl:Restriction; owl:onProperty :R1; owl:someValuesFrom :C2 ]';
const ONTOLOGY = `:R1 a owl:ObjectProperty; rdfs:label "part of" . :C2 a owl:Class; rdfs:label "heart" .
:C3 a owl:Class; rdfs:label "bone" . :C4 a owl:Class; rdfs:label "bone" . :Tomato a owl:Class .
:C5 a owl:Class; rdfs:label "head and neck" .
:C1 a owl:Class; rdfs:label "valve"; rdfs:subClassOf ${RESTRICTION} .`;

group('a class expression', () => {
  test('is typed by label or local name, and a shared label is spelt out', async () => {
    const { field, set, add } = await formOf('C1', ONTOLOGY);
    const value = () => field('Subclass of').values[0];
    expect(value().input.text).toBe("'part of' some heart");
    await expect(set(value(), { text: 'part of some bone' })).rejects.toThrow('could be :C3 or :C4');
    await set(value(), { text: 'part of some (Tomato or :C3)' });
    expect([value().text, value().input.text]).toEqual([
      "'part of' some (Tomato or bone)",
      "'part of' some (Tomato or :C3)",
    ]);
    expect(await add('Subclass of', { text: 'head and neck' })).toEqual(['+ :C1 rdfs:subClassOf :C5']);
  });

  test('is completed, and is listed where its names are used', async () => {
    const { workspace, field, shown } = await formOf('C2', ONTOLOGY);
    const { matches } = await suggest(workspace, field('Subclass of'), 'expression', 'Tomato and (par');
    expect(matches).toMatchObject([{ insert: "'part of'", from: 12 }]);
    expect(shown().usedBy[0].first.uses).toMatchObject([{ text: 'valve', through: { name: 'Subclass of' } }]);
  });

  test('keeps its axiom through the form and the table, and takes it along', async () => {
    const axiom = `[] a owl:Axiom; owl:annotatedSource :C1; owl:annotatedProperty rdfs:subClassOf;
      owl:annotatedTarget ${RESTRICTION}; rdfs:comment "seen" .`;
    const { workspace, field, set, apply, diff } = await formOf('C1', ONTOLOGY + axiom);
    const value = () => field('Subclass of').values[0];
    const notes = () => value().annotations.flatMap(({ fields }) => fields.map(({ values }) => values[0].text));
    expect(await set(value(), { text: "'part of' only heart" })).toHaveLength(4);
    const { row } = value().fields.find(({ name }) => name === 'All values from').values[0];
    expect(await diff(() => setTerm(workspace, row, 2, undefined, { text: ':Tomato' }))).toHaveLength(4);
    expect(notes()).toEqual(['seen']);
    await set(value(), { text: 'heart' });
    expect(notes()).toEqual(['seen']);
    await apply({ do: 'remove', quad: value().quad });
    expect([...workspace.document.graph.quads()].filter(({ subject }) => subject.termType === 'BlankNode')).toEqual([]);
  });
});

test.each([
  ['an axiom', '[] a owl:Axiom; owl:annotatedSource :a; owl:annotatedProperty :p; owl:annotatedTarget "x"; :by :b .'],
  ['a statement', '[] a rdf:Statement; rdf:subject :a; rdf:predicate :p; rdf:object "x"; :by :b .'],
  ['a reifier', '[] rdf:reifies <<( :a :p "x" )>>; :by :b .'],
])('%s shows with its value, follows it, and is the style of the next', async (_, annotation) => {
  const { workspace, field, set, apply } = await formOf('a', `:a :p "x", "other" . ${annotation}`);
  const notes = (at) => field('P').values[at].annotations.flatMap(({ fields }) => fields.map(({ name }) => name));
  await set(field('P').values[0], { text: 'y' });
  expect([notes(0), notes(1)]).toEqual([['By'], []]);
  const { graph } = workspace.document;
  const [predicates, size] = [graph.index.count('pos'), graph.size];
  await apply({
    do: 'annotate',
    quad: field('P').values[1].quad,
    predicate: iri('by'),
    input: { kind: 'link', text: ':b' },
  });
  expect([notes(1), graph.index.count('pos'), graph.size]).toEqual([['By'], predicates, 2 * size - 2]);
});

test('a blank node that holds itself is shown once', async () => {
  const { field } = await formOf('a', ':a :p _:x . _:x :p _:x .');
  expect(field('P').values[0].fields[0].values[0]).not.toHaveProperty('fields');
});

test('opening a hub lists none of its links, and they are paged on request', async () => {
  const links = Array.from({ length: 1505 }, (_, at) => `:n${at} :in :hub . :hub :has :n${at} .`);
  const { workspace, shown } = await formOf('hub', links.join('\n'));
  shown();
  const listings = ['ids', 'match'].map((name) => vi.spyOn(workspace.document.graph.index, name));
  const { usedBy, fields } = shown();
  expect(Math.max(...listings[0].mock.results.map(({ value }) => value.length))).toBeLessThan(10);
  expect(listings[1]).not.toHaveBeenCalled();
  expect([usedBy[0].total, fields.find(({ name }) => name === 'Has').total]).toEqual([1505, 1505]);
  const last = uses(workspace, iri('hub'), iri('in'), 1500).uses;
  expect(last.map(({ user }) => user.short)).toEqual([':n1500', ':n1501', ':n1502', ':n1503', ':n1504']);
});

test.skipIf(!hasCorpora).each(['relations.owl', 'uberon-part.owl'])(
  `every value of %s reads back from its editor as it was${corporaNote}`,
  async (name) => {
    const workspace = await openWorkspace(await readFile(corpusPath('editing', name), 'utf8'), name);
    const { index, terms } = workspace.document.graph;
    const values = index
      .ids('spo')
      .map((id) => terms.key(id))
      .filter((key) => !key.startsWith('_:'))
      .flatMap((key) => describe(workspace, key).fields.flatMap((field) => field.values))
      .filter(({ input }) => input?.text);
    expect(values.filter(({ expression }) => expression).length).toBeGreaterThan(2);
    const setting = formSetting(workspace);
    const altered = values.filter(
      ({ quad, input }) => !isEmptyChange(planFormEdit(setting, { do: 'set', quad, input })),
    );
    expect(altered.map(({ input }) => input.text)).toEqual([]);
  },
);

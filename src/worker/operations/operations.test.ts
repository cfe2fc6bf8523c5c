import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compareGraphs } from '../../compare/compare.ts';
import { openText } from '../../document/testing/open-text.ts';
import { OWL, RDF } from '../../rdf/namespaces.ts';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { annotationsOf } from '../../resources/nested/annotations.ts';
import { currentText } from '../../save/save.ts';
import { openWorkspace } from '../testing/open-workspace.ts';
import { apply, lines } from './change-preview.ts';
import { previewOperation as preview, operationSubject as subject } from './operations-api.ts';

const HEADER = `@prefix : <http://e/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix dct: <http://purl.org/dc/terms/> .
@prefix owl: <${OWL}> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
`;
const open = (body) => openWorkspace(HEADER + body, 'test.trig');
const merge = (target, leavesStub = false) => ({ kind: 'merge', target, leavesStub });
const remove = (children = 'move') => ({ kind: 'delete', children });
const axiom = (s, p, o) =>
  `[] a owl:Axiom ; owl:annotatedSource ${s} ; owl:annotatedProperty ${p} ; owl:annotatedTarget ${o} ; :source "book" .`;
const some = (filler) => `[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom ${filler} ]`;

/** Applies the operation to `:a`. The saved text must say what is expected, and one undo must bring back the file. */
async function check(body, request, expected) {
  const workspace = await open(body);
  await apply(workspace, preview(workspace, 'http://e/a', request).id);
  const text = await currentText(workspace.document);
  const [got, wanted] = await Promise.all([text, HEADER + expected].map((source) => openText(source, 'test.trig')));
  const { removed, added } = await compareGraphs(wanted.graph, got.graph);
  expect({ removed: [...removed], added: [...added] }, text).toEqual({ removed: [], added: [] });
  await workspace.travel('undo', 'last');
  expect(await currentText(workspace.document)).toBe(HEADER + body);
}

describe('merging', () => {
  test.each([
    [
      'moves links, and makes a second preferred label an alternative',
      ':a skos:prefLabel "A"@en, "Ah"@de ; skos:altLabel "B"@en . :b skos:prefLabel "B"@en . :c skos:related :a .',
      ':b skos:prefLabel "B"@en, "Ah"@de ; skos:altLabel "A"@en . :c skos:related :b .',
    ],
    ['makes no concept its own parent', ':a skos:broader :b ; :n 1 . :b skos:narrower :a ; :n 2 .', ':b :n 1, 2 .'],
    [
      'makes no cycle through a concept in between, going up',
      ':a skos:broader :m . :m skos:broader :b ; skos:narrower :a . :b skos:narrower :m .',
      ':m skos:broader :b . :b skos:narrower :m .',
    ],
    [
      'nor going down',
      ':b skos:broader :m . :m skos:broader :a . :a skos:broader :top .',
      ':m skos:broader :b . :b skos:broader :top .',
    ],
    [
      'carries an annotation to the label’s new predicate',
      `:a skos:prefLabel "A" . :b skos:prefLabel "B" . ${axiom(':a', 'skos:prefLabel', '"A"')}`,
      `:b skos:prefLabel "B" ; skos:altLabel "A" . ${axiom(':b', 'skos:altLabel', '"A"')}`,
    ],
    [
      'drops the annotation of a link between the two',
      `:a rdfs:subClassOf :b . :b :n 1 . ${axiom(':a', 'rdfs:subClassOf', ':b')}`,
      ':b :n 1 .',
    ],
    [
      'keeps one of two equal restrictions, and one list item',
      `:a rdfs:subClassOf ${some(':x')} . :b rdfs:subClassOf ${some(':x')} . :u owl:unionOf (:a :b :c) .`,
      `:b rdfs:subClassOf ${some(':x')} . :u owl:unionOf (:b :c) .`,
    ],
    [
      'keeps named graphs and reaches into triple terms',
      ':g { :a :p 1 {| :by :me |} } :b :p 2 . :c :says <<( :a :p 3 )>> .',
      ':g { :b :p 1 {| :by :me |} } :b :p 2 . :c :says <<( :b :p 3 )>> .',
    ],
    ['keeps the target’s date', ':a dct:created "1" . :b dct:created "2" .', ':b dct:created "2" .'],
    [
      'steps a SKOS-XL label down',
      ':a xl:prefLabel :l . :b xl:prefLabel :k . :l xl:literalForm "A"@en . :k xl:literalForm "B"@en .',
      ':b xl:prefLabel :k ; xl:altLabel :l . :l xl:literalForm "A"@en . :k xl:literalForm "B"@en .',
    ],
  ])('%s', (_, body, expected) => check(body, merge(':b'), expected));

  test('can leave the old name deprecated', () =>
    check(
      ':a a :T ; :n 1 . :b a :T ; rdfs:label "Bee" .',
      merge('bee', true),
      ':a a :T ; owl:deprecated true ; dct:isReplacedBy :b . :b a :T ; rdfs:label "Bee" ; :n 1 .',
    ));

  test('leaves one block in the file', async () => {
    const workspace = await open(':a :p 1 ;\n   :q 2 .\n\n:c :p :a .\n\n:b :p 3 ;\n   :r 4 .\n');
    await apply(workspace, preview(workspace, 'http://e/a', merge(':b')).id);
    expect((await currentText(workspace.document)).match(/^:[abc] /gm)).toEqual([':c ', ':b ']);
  });
});

describe('deleting', () => {
  const tree =
    ':top skos:narrower :a, :z . :a skos:narrower :b, :c . :b skos:narrower :d ; :n 1 . :z skos:narrower :c .';
  test.each([
    ['move', ':top skos:narrower :b, :c, :z . :b skos:narrower :d ; :n 1 . :z skos:narrower :c .'],
    ['delete', ':top skos:narrower :z . :z skos:narrower :c .'],
    ['leave', ':top skos:narrower :z . :b skos:narrower :d ; :n 1 . :z skos:narrower :c .'],
  ])('can %s the children', (fate, expected) => check(tree, remove(fate), expected));

  test.each([
    [
      'makes the children of a top concept top concepts',
      ':a skos:topConceptOf :s . :b skos:broader :a .',
      ':b skos:topConceptOf :s .',
    ],
    ['makes no loop of a cycle', ':a skos:broader :b . :b skos:broader :a ; :n 1 .', ':b :n 1 .'],
    [
      'takes its own blank nodes, but no shared one',
      ':a :p [ :q [ :n 1 ] ], _:s . :b :p _:s . _:s :n 2 .',
      ':b :p [ :n 2 ] .',
    ],
    [
      'takes a restriction on it, with its annotation',
      `:a :n 1 . :b rdfs:subClassOf :c, ${some(':a')} . ${axiom(':b', 'rdfs:subClassOf', some(':a'))}`,
      ':b rdfs:subClassOf :c .',
    ],
    [
      'closes a union up, and its annotation follows',
      `:b rdfs:subClassOf [ owl:unionOf (:a :c :d) ] . ${axiom(':b', 'rdfs:subClassOf', '[ owl:unionOf (:a :c :d) ]')}`,
      `:b rdfs:subClassOf [ owl:unionOf (:c :d) ] . ${axiom(':b', 'rdfs:subClassOf', '[ owl:unionOf (:c :d) ]')}`,
    ],
    [
      'does not broaden a definition',
      `:b :n 1 ; owl:equivalentClass [ owl:intersectionOf (:c ${some(':a')}) ] .`,
      ':b :n 1 .',
    ],
    [
      'takes annotations, triple terms and SKOS-XL labels',
      `:g { :a :p 1 {| :by :me |} ; xl:prefLabel :l . :l xl:literalForm "A" . :b :n 1 } :b :says <<( :a :p 3 )>> . ${axiom(':a', ':p', '1')}`,
      ':g { :b :n 1 }',
    ],
  ])('%s', (_, body, expected) => check(body, remove(), expected));
});

test('deprecating can move children and links, with their inverses and annotations', () => {
  const shape = (
    parent,
  ) => `:c skos:broader ${parent} . ${parent} skos:narrower :c . :x :about ${parent} . ${axiom(':x', ':about', parent)}
    :top skos:narrower :a . :a skos:broader :top . :b :n 1 .`;
  return check(
    shape(':a'),
    { kind: 'deprecate', replacement: ':b', movesLinks: true },
    `${shape(':b')} :a owl:deprecated true ; dct:isReplacedBy :b .`,
  );
});

test('a duplicate is a sibling with blank nodes and annotations of its own, and no children', () => {
  const shape = (name, label) =>
    `${name} skos:prefLabel ${label} ; skos:broader :top ; :p (1 [ :n 2 ]) . :top skos:narrower ${name} . ${axiom(name, 'skos:prefLabel', label)}`;
  const body = `${shape(':a', '"A"@en')} :a skos:narrower :c ; skos:notation "7" .`;
  return check(body, { kind: 'duplicate', name: ':b' }, body + shape(':b', '"A (copy)"@en'));
});

test('renaming reaches every position, and refuses a name in use', async () => {
  const shape = (name) => `${name} { ${name} :p "1"^^${name}, (${name}) . :b ${name} <<( ${name} :p 1 )>> }`;
  await check(shape(':a'), { kind: 'rename', name: ':z' }, shape(':z'));
  const workspace = await open(shape(':a'));
  expect(() => preview(workspace, 'http://e/a', { kind: 'rename', name: ':b' })).toThrow('Another resource');
});

test.each(['http://f/', 'http://e/v2/'])('changing the namespace to %s alters only the prefix’s line', async (to) => {
  const body = ':a :p :b, "1"^^:t, [ :q (:a :b) ] ; a :T .\n:g { :b :p 1 {| :by :a |} }\n';
  const workspace = await open(body);
  await apply(workspace, preview(workspace, 'http://e/a', { kind: 'namespace', from: 'http://e/', to }).id);
  expect(await currentText(workspace.document)).toBe(HEADER.replace('http://e/', to) + body);
});

test('a preview groups blank nodes under their resource, pages, and is refused once stale', async () => {
  const workspace = await open(`:a rdfs:label "Ant" ; :p [ :n ${[...Array(150).keys()]} ] . :b :p :a .`);
  const planned = preview(workspace, 'http://e/a', remove());
  expect(planned).toMatchObject({ removed: 153, resources: 2, lineCount: 155 });
  expect(planned.firstLines[0]).toMatchObject({ resource: { label: 'Ant' }, count: 152 });
  expect(lines(workspace, planned.id, 152, 200).map(({ mark }) => mark)).toEqual(['removed', 'resource', 'removed']);
  await apply(workspace, preview(workspace, 'http://e/b', remove()).id);
  await expect(apply(workspace, planned.id)).rejects.toThrow('has changed');
});

describe.skipIf(!hasCorpora)(`a published ontology${corporaNote}`, () => {
  const OBO = 'http://purl.obolibrary.org/obo/';
  const [gland, other] = [`${OBO}UBERON_0002530`, `${OBO}UBERON_0006858`];

  /** Axioms about no triple, blank nodes that hang loose, half restrictions, broken lists, and loops. */
  function flaws({ graph }) {
    const quads = [...graph.quads()];
    const count = (name) => quads.filter(({ predicate }) => predicate.value === name).length;
    const attached = new Set(
      quads.flatMap((quad) => [quad.object, ...annotationsOf(graph, quad)]).map(({ value }) => value),
    );
    return {
      loose: new Set(
        quads
          .filter(({ subject }) => subject.termType === 'BlankNode' && !attached.has(subject.value))
          .map(({ subject }) => subject.value),
      ).size,
      halves: count(`${OWL}onProperty`) - count(`${OWL}someValuesFrom`),
      lists: count(`${RDF}first`) - count(`${RDF}rest`),
      loops: quads.filter(({ subject, object }) => subject.equals(object)).length,
    };
  }

  test('is left whole by each operation', async () => {
    const workspace = await openWorkspace(readFileSync(corpusPath('editing', 'uberon-part.owl')), 'uberon.owl');
    const before = flaws(workspace.document);
    const { copyName } = subject(workspace, gland);
    expect(copyName).toMatch(/UBERON_\d{7}>?$/);
    for (const request of [
      { kind: 'rename', name: copyName },
      { kind: 'duplicate', name: copyName },
      merge(other),
      { kind: 'deprecate', replacement: other, movesLinks: true },
      remove(),
      remove('delete'),
      { kind: 'namespace', from: OBO, to: 'http://e/' },
    ]) {
      const planned = preview(workspace, gland, request);
      const { step } = await apply(workspace, planned.id);
      const saved = await openText(await currentText(workspace.document), 'uberon.owl');
      expect(planned.lineCount, request.kind).toBeGreaterThan(2);
      expect(flaws(saved), request.kind).toEqual(before);
      expect(saved.graph.size).toBe(workspace.document.graph.size);
      await workspace.travel('undo', step);
    }
  });
});

test.each([
  ['removed', remove()],
  ['added', { kind: 'duplicate', name: ':copy' }],
])('the preview reads a restriction that is %s as the form does', async (mark, request) => {
  const { firstLines } = preview(await open(`:a rdfs:subClassOf ${some(':b')} .`), 'http://e/a', request);
  expect(firstLines.find((line) => line.mark === mark).quad[2].summary).toBe('p some b');
});

import { expect, test } from 'vitest';
import { SKOS } from '../../rdf/namespaces.ts';
import { quadKeys } from '../../rdf/terms.ts';
import { openWorkspace, pageOf } from '../testing/open-workspace.ts';

const PREFIXES = `@prefix : <x:> . @prefix skos: <${SKOS}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
  @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .`;
const THESAURUS = `:s a skos:ConceptScheme ; skos:hasTopConcept :animals, :plants .
  :animals a skos:Concept ; skos:inScheme :s ; skos:topConceptOf :s ; skos:prefLabel "Animals"@en ; skos:narrower :dogs .
  :plants a skos:Concept ; skos:inScheme :s ; skos:topConceptOf :s ; skos:prefLabel "Plants"@en .
  :dogs a skos:Concept ; skos:inScheme :s ; skos:broader :animals ; skos:prefLabel "Dogs"@en ; skos:altLabel "Chiens âgés"@fr .
  :t a skos:ConceptScheme .`;

async function open(text) {
  const workspace = await openWorkspace(PREFIXES + text);
  return { workspace, navigator: pageOf(workspace).navigator };
}

/** What a call does to the document, as sorted "+ s p o" and "- s p o". */
async function effectOf(text, call) {
  const { workspace, navigator } = await open(text);
  const local = (key) => key.replace(/^(x:|http.*#)/, '');
  const triples = () => [...workspace.document.graph.quads()].map((quad) => quadKeys(quad).map(local).join(' ').trim());
  const before = triples();
  await call(navigator);
  const only = (these, others, sign) => these.filter((one) => !others.includes(one)).map((one) => `${sign} ${one}`);
  return [...only(triples(), before, '+'), ...only(before, triples(), '-')].sort().join(', ');
}

const LABEL = [
  { text: ' Sea life ', language: 'en' },
  { text: '', language: 'fr' },
];

test.each([
  [
    'a top concept',
    THESAURUS,
    { tree: 'concepts', parent: 'x:s' },
    '+ s hasTopConcept sea-life, + sea-life inScheme s, + sea-life prefLabel "Sea life"@en, + sea-life topConceptOf s, + sea-life type Concept',
  ],
  [
    'a concept where only narrower is stated',
    ':a a skos:Concept ; skos:narrower :b . :b a skos:Concept .',
    { tree: 'concepts', parent: 'x:b' },
    '+ b narrower sea-life, + sea-life prefLabel "Sea life"@en, + sea-life type Concept',
  ],
  [
    'a subproperty, of its parent’s kind',
    ':p a owl:TransitiveProperty, owl:ObjectProperty . :q a owl:DatatypeProperty .',
    { tree: 'properties', parent: 'x:p' },
    '+ seaLife label "Sea life"@en, + seaLife subPropertyOf p, + seaLife type ObjectProperty',
  ],
  [
    'a part, by a predicate that leads down',
    ':a a :Box ; :has :b . :b a :Item .',
    { tree: 'down x:has', parent: 'x:a' },
    '+ a has sea-life, + sea-life label "Sea life"@en, + sea-life type Item',
  ],
])('adds %s', async (_, text, place, expected) => {
  expect(await effectOf(text, (navigator) => navigator.addChild(place, LABEL))).toBe(expected);
});

test.each([
  [
    'to another parent',
    { node: 'x:dogs', from: 'x:animals', to: 'x:plants' },
    '+ dogs broader plants, + plants narrower dogs, - animals narrower dogs, - dogs broader animals',
  ],
  ['under a second parent', { node: 'x:dogs', to: 'x:plants' }, '+ dogs broader plants, + plants narrower dogs'],
  ['out of its parent', { node: 'x:dogs', from: 'x:animals' }, '- animals narrower dogs, - dogs broader animals'],
  [
    'down from the top',
    { node: 'x:plants', from: 'x:s', to: 'x:dogs' },
    '+ dogs narrower plants, + plants broader dogs, - plants topConceptOf s, - s hasTopConcept plants',
  ],
  [
    'to the top of another scheme',
    { node: 'x:dogs', from: 'x:animals', to: 'x:t' },
    '+ dogs inScheme t, + dogs topConceptOf t, + t hasTopConcept dogs, - animals narrower dogs, - dogs broader animals, - dogs inScheme s',
  ],
])('moves a concept %s', async (_, keys, expected) => {
  expect(await effectOf(THESAURUS, (navigator) => navigator.move('concepts', keys))).toBe(expected);
});

test('an axiom’s annotations follow a moved class', async () => {
  const text = `:b rdfs:subClassOf :a . :c a owl:Class .
    :why a owl:Axiom ; owl:annotatedSource :b ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :a .`;
  expect(await effectOf(text, (navigator) => navigator.move('classes', { node: 'x:b', from: 'x:a', to: 'x:c' }))).toBe(
    '+ b subClassOf c, + why annotatedTarget c, - b subClassOf a, - why annotatedTarget a',
  );
});

test('refuses a move into its own branch, a bad language and a parent that is gone', async () => {
  const { workspace, navigator } = await open(THESAURUS);
  const place = { tree: 'concepts', parent: 'x:dogs' };
  await expect(navigator.move('concepts', { node: 'x:animals', to: 'x:dogs' })).rejects.toThrow('under itself');
  await expect(navigator.addChild(place, [{ text: 'a', language: 'e n' }])).rejects.toThrow('not a language tag');
  await expect(navigator.addChild({ ...place, parent: 'x:gone' }, LABEL)).rejects.toThrow('no longer in this tree');
  expect(workspace.document.revision).toBe(0);
});

test('finds a concept by any of its names, without case or accents', async () => {
  const { navigator } = await open(THESAURUS);
  expect(await navigator.find('concepts', 'AGES chiens')).toMatchObject([
    { term: { label: 'Dogs' }, matched: 'Chiens âgés', ancestors: [{ key: 'x:s' }, { label: 'Animals' }] },
  ]);
});

test('a neighbourhood reads restrictions as links, draws an inverse once, and folds a hub', async () => {
  const users = Array.from({ length: 300 }, (_, at) => `:u${at} :uses :a .`).join('\n');
  const { navigator } = await open(`${users} :a skos:broader :b ; rdfs:label "A" ;
    rdfs:subClassOf [ owl:onProperty :partOf ; owl:someValuesFrom :c ] . :b skos:narrower :a .`);
  const { bundles } = await navigator.neighbourhood('x:a', [], {});
  expect(bundles).toMatchObject([
    { text: 'broader', ends: ['x:b'] },
    { text: 'partOf some', ends: ['x:c'], isRestriction: true },
    { text: 'uses', isIncoming: true, ends: [], folded: 300 },
  ]);
  const unfolded = await navigator.neighbourhood('x:a', ['x:c'], { [bundles[2].id]: 10 });
  expect(unfolded.bundles.map(({ ends, folded }) => [ends.length, folded])).toEqual([
    [1, 0],
    [1, 0],
    [10, 290],
  ]);
});

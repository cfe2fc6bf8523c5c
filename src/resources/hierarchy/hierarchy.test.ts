import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { RDF_TYPE, SKOS } from '../../rdf/namespaces.ts';
import { quadOf, termFromKey } from '../../rdf/terms.ts';
import { ancestorsOf } from './ancestors.ts';
import { Hierarchy } from './hierarchy.ts';
import { canOpen, Outline } from './outline.ts';
import { ROOT, TreeRule } from './rules.ts';
import { SiblingOrder } from './sibling-order.ts';

const PREFIXES = `@prefix : <x:> . @prefix skos: <${SKOS}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
  @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .`;

function treeOf(document, name, by = 'label') {
  const tree = new Hierarchy(new TreeRule(document.graph, name));
  document.follow(tree.follower);
  return [tree, new SiblingOrder(tree, by, ['en'])];
}

/** Every line with all nodes open, as "a/b/c". */
async function lines([tree, order]) {
  await tree.catchUp();
  const all = (path) =>
    new Map(
      [...tree.childrenOf(path.at(-1) ?? ROOT)]
        .filter((node) => canOpen(tree, [...path, node]))
        .map((node) => [node, all([...path, node])]),
    );
  return Outline.read(tree, order, all([]), (outline) =>
    Array.from({ length: outline.length }, (_, index) => {
      const { path } = outline.lineAt(index);
      if (outline.indexOf(path) !== index) throw new Error(`Line ${index} is not found by its path.`);
      return path.map((node) => tree.rule.graph.terms.key(node).replace(/^.*[:#]/, '')).join('/');
    }),
  );
}

test.each([
  ['broader and narrower both count', 'concepts', ':b skos:broader :a . :a skos:narrower :c, :b .', 'a a/b a/c'],
  [
    'a scheme holds its top concepts, and those whose parent is elsewhere',
    'concepts',
    ':s skos:hasTopConcept :a . :b skos:inScheme :s ; skos:broader :a . :c skos:inScheme :s ; skos:broader :out .',
    's s/c s/a s/a/b out out/c',
  ],
  ['a label in a scheme is no concept', 'concepts', ':l skos:inScheme :s . :a a skos:Concept .', 'a s'],
  ['a node shows under each parent', 'concepts', ':c skos:broader :a, :b .', 'a a/c b b/c'],
  [
    'a cycle gets an entry',
    'concepts',
    ':a skos:broader :b . :b skos:broader :a . :c skos:broader :b .',
    'a a/b a/b/a a/b/c',
  ],
  ['a link to itself is no parent', 'concepts', ':a skos:broader :a .', 'a'],
  [
    'owl:Thing and restrictions are no parents',
    'classes',
    ':a rdfs:subClassOf owl:Thing, [ a owl:Class ] . :b rdfs:subClassOf :a .',
    'a a/b',
  ],
  ['a type that has a type stays at the top', 'types', ':a a :T . :T a owl:Class .', 'Class Class/T T T/a'],
  ['any predicate makes a tree', 'down x:has', ':a :has :b, "text" . :b :has :c .', 'a a/b a/b/c'],
])('%s', async (_, name, text, expected) => {
  expect((await lines(treeOf(await openText(PREFIXES + text), name))).join(' ')).toBe(expected);
});

test.each([
  ['label', 'c b a d'],
  ['notation', 'a b c d'],
  ['file', 'b d c a'],
])('siblings are ordered by %s', async (by, expected) => {
  const document = await openText(`${PREFIXES}
    :b a skos:Concept ; skos:prefLabel "item 10" ; skos:notation "1.10" .
    :d a skos:Concept ; skos:prefLabel "Aardvark" ; owl:deprecated true .
    :c a skos:Concept ; skos:prefLabel "Item 9" .
    :a a skos:Concept ; skos:prefLabel "Zebra" ; skos:notation "1.9" .`);
  expect((await lines(treeOf(document, 'concepts', by))).join(' ')).toBe(expected);
});

test('a node too wide for one run of the sort is in order', async () => {
  const members = Array.from({ length: 3001 }, (_, at) => `:m${(at * 7) % 3001} a :T .`);
  const shown = await lines(treeOf(await openText(PREFIXES + members.join('\n')), 'types'));
  expect(shown).toEqual(['T', ...members.map((_, at) => `T/m${at}`)]);
});

test('ancestors go through what the document describes, and end in a cycle', async () => {
  const { graph } = await openText(`${PREFIXES} :d skos:broader :out, :c . :c skos:broader :b . :b skos:broader :c .`);
  const ancestors = ancestorsOf(graph, graph.terms.find(termFromKey('x:d')));
  expect(ancestors.map((node) => graph.terms.key(node))).toEqual(['x:b', 'x:c']);
});

const node = fc.constantFrom('x:a', 'x:b', 'x:c', 'x:d', 'x:e');
const link = fc.constantFrom('broader', 'broader', 'narrower', 'inScheme', 'topConceptOf', 'hasTopConcept');
const triple = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(
      node,
      link.map((local) => SKOS + local),
      node,
    ),
  },
  fc.tuple(node, fc.constant(RDF_TYPE), fc.constantFrom(`${SKOS}Concept`, 'x:a')),
  fc.tuple(node, fc.constant(`${SKOS}prefLabel`), fc.constantFrom('"1"', '"z"')),
);

test.each(['concepts', 'types'])('after any edits, %s are as if read afresh, and all can be reached', async (name) => {
  const steps = fc.array(fc.array(fc.option(triple, { freq: 4 }), { maxLength: 3 }), { maxLength: 10 });
  const holds = fc.asyncProperty(steps, async (edits) => {
    const document = await openText('');
    const followed = treeOf(document, name);
    for (const edit of edits) {
      for (const keys of edit) {
        const [oldest] = document.graph.quads();
        const added = keys ? [quadOf(...keys.map(termFromKey))] : [];
        document.commit({ label: 'Edit', added, removed: keys || !oldest ? [] : [oldest] });
      }
      const fresh = treeOf(document, name);
      const [shown, expected] = [await lines(followed), await lines(fresh)];
      const parents = ([tree]) => [...tree.nodes()].sort().map((id) => [id, tree.parentsOf(id).toSorted()]);
      expect(parents(followed)).toEqual(parents(fresh));
      expect(new Set(shown.map((line) => line.split('/').at(-1))).size).toBe(parents(fresh).length);
      // Which member of a cycle is its entry may depend on the order of the edits.
      if (expected.every((line) => new Set(line.split('/')).size === line.split('/').length))
        expect(shown).toEqual(expected);
    }
  });
  await fc.assert(holds, { seed: 13, numRuns: 150 });
});

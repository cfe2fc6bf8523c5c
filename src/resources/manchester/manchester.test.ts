import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { TermParser } from '../../rdf/parse-term.ts';
import { localName } from '../../rdf/prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory } from '../../rdf/terms.ts';
import { withAnnotationsFollowing } from '../nested/annotations.ts';
import { summariseNested } from '../nested/summary.ts';
import { quadsOfSubjectIn, readTree, structureOf } from '../nested/tree.ts';
import { TreeEdit } from '../nested/tree-edit.ts';
import { wantedAtCaret } from './caret.ts';
import { readExpression } from './read.ts';
import { expressionText, meaningOfExpression, writeExpression } from './write.ts';

const PREFIXES = { '': 'x:', owl: 'http://www.w3.org/2002/07/owl#', xsd: XSD };
const HEAD = Object.entries(PREFIXES)
  .map(([prefix, iri]) => `@prefix ${prefix}: <${iri}> .`)
  .join('\n');
const names = {
  named: (name) => factory.namedNode(`x:${name}`),
  parsed: (text) => new TermParser(PREFIXES, 'x:').parse(text, 'object'),
  isDatatype: ({ value }) => value.startsWith(XSD),
};
const nameOf = ({ value }) => localName(value);
const written = (tree) => expressionText(writeExpression(tree, nameOf));

/** A document whose one class has that parent, and a way to retype it. */
async function classWith(turtle, more = '') {
  const document = await openText(`${HEAD} :C :sub ${turtle} . ${more}`);
  const { graph } = document;
  const quadsOf = quadsOfSubjectIn(graph);
  const holder = () => quadsOf(factory.namedNode('x:C'))[0];
  const tree = () => readTree(holder().object, quadsOf);
  function retype(text) {
    const edit = new TreeEdit(graph, meaningOfExpression);
    edit.set(holder(), tree(), readExpression(text, names));
    const change = withAnnotationsFollowing(graph, edit.change('Edit'));
    document.commit(change);
    const brief = ({ predicate, object }) =>
      `${nameOf(predicate)} ${object.termType === 'BlankNode' ? '_' : termText(object, PREFIXES)}`;
    return [...change.removed.map((quad) => `- ${brief(quad)}`), ...change.added.map((quad) => `+ ${brief(quad)}`)];
  }
  return { graph, tree, retype, summary: () => summariseNested(holder().object, quadsOf, nameOf) };
}

const some = (filler) => `[ a owl:Restriction; owl:onProperty :p; owl:someValuesFrom ${filler} ]`;
const union = (members) => `[ a owl:Class; owl:unionOf (${members}) ]`;

test.each([
  ['p some (A or B)', some(union(':A :B'))],
  ['not A', '[ a owl:Class; owl:complementOf :A ]'],
  ['{a, b}', '[ a owl:Class; owl:oneOf (:a :b) ]'],
  ['p value "a"@en', '[ a owl:Restriction; owl:onProperty :p; owl:hasValue "a"@en ]'],
  ['inverse p Self', '[ a owl:Restriction; owl:onProperty [ owl:inverseOf :p ]; owl:hasSelf true ]'],
  ['p max 1', '[ a owl:Restriction; owl:onProperty :p; owl:maxCardinality "1"^^xsd:nonNegativeInteger ]'],
  [
    'p exactly 2 xsd:date',
    '[ a owl:Restriction; owl:onProperty :p; owl:qualifiedCardinality "2"^^xsd:nonNegativeInteger; owl:onDataRange xsd:date ]',
  ],
  [
    'p some xsd:string[maxLength 5, >= 2]',
    some(
      '[ a <http://www.w3.org/2000/01/rdf-schema#Datatype>; owl:onDatatype xsd:string; owl:withRestrictions ([ xsd:maxLength 5 ] [ xsd:minInclusive 2 ]) ]',
    ),
  ],
])('%s is read and written as OWL 2 maps it', async (text, turtle) => {
  const { tree } = await classWith(turtle);
  expect(written(tree())).toBe(text);
  expect(structureOf(readExpression(text, names))).toBe(structureOf(tree()));
});

test.each([
  ['A or B and not p some C', 'A or (B and (not (p some C)))'],
  ["part of some 'Broca\\'s area'", "'part of' some 'Broca\\'s area'"],
  ["A that p only 'and'", "A and (p only 'and')"],
])('%s is understood as %s', (text, expected) => {
  expect(written(readExpression(text, names))).toBe(expected);
});

test.each([
  ['p some', 'Expected a class after “some”.'],
  ['(A or B', 'Expected “)” after “B”.'],
  ['p min many', 'Expected a whole number after “min”, but found “many”.'],
  ["'A' 'B'", 'Expected “and” or “or” after “A”, but found “B”.'],
  ["p some 'A", "The closing ' after “A” is missing."],
  ['('.repeat(5000), 'An expression nests at most 16 deep.'],
])('a mistake is named: %#', (text, message) => {
  expect(() => readExpression(text, names)).toThrow(message);
});

describe('an edit changes only the triples that differ', () => {
  test.each([
    [some(':A'), 'p only A', ['- someValuesFrom :A', '+ allValuesFrom :A']],
    [some(union(':A :B')), 'p some (A or C)', ['- first :B', '+ first :C']],
    [union(':A :B'), 'A or C or B', ['- rest _', '+ rest _', '+ first :C', '+ rest _']],
    [union(':A :B'), 'A and B', ['- unionOf _', '+ intersectionOf _']],
    [union(`:A ${some(':B')}`), '(p some B) or A', ['- first :A', '- first _', '+ first _', '+ first :A']],
    ['[ owl:unionOf (:A :B) ]', 'A or B', []],
    [
      '[ a owl:Restriction; owl:onProperty :p; owl:cardinality 1 ]',
      'q exactly 1',
      ['- onProperty :p', '+ onProperty :q'],
    ],
  ])('%s to %s', async (turtle, text, expected) => {
    expect((await classWith(turtle)).retype(text)).toEqual(expected);
  });

  test('any expression becomes any other, its axiom too, and no triple is left over', async () => {
    const { expression } = fc.letrec((tie) => {
      const several = (word) =>
        fc.array(tie('expression'), { minLength: 2, maxLength: 4 }).map((parts) => `(${parts.join(word)})`);
      const after = fc.tuple(fc.constantFrom('p some', 'q only', 'p min 2', 'not'), tie('expression'));
      const inner = [several(' or '), several(' and '), after.map((parts) => `(${parts.join(' ')})`)];
      return { expression: fc.oneof({ maxDepth: 3 }, fc.constantFrom('A', 'B', 'D'), ...inner) };
    });
    const axiom = '[] owl:annotatedSource :C; owl:annotatedProperty :sub; owl:annotatedTarget :A .';
    const sizeOf = ({ facts = [], items = [] }) =>
      [...facts, ...items].reduce((sum, { value }) => sum + sizeOf(value), facts.length + 2 * items.length);
    await fc.assert(
      fc.asyncProperty(fc.array(expression, { minLength: 3, maxLength: 5 }), async (texts) => {
        const { graph, tree, retype } = await classWith(':A', axiom);
        for (const text of texts) {
          retype(text);
          const wanted = readExpression(text, names);
          const target = [...graph.quads()].find(({ predicate }) => predicate.value.endsWith('Target')).object;
          expect(structureOf(tree())).toBe(structureOf(wanted));
          expect(structureOf(readTree(target, quadsOfSubjectIn(graph)))).toBe(structureOf(wanted));
          expect(graph.size).toBe(4 + 2 * sizeOf(wanted));
        }
      }),
      { seed: 13, numRuns: 30 },
    );
  });
});

test.each([
  [some(union(':A :B')), '', 'p some (A or B)'],
  ['(:a "b" (:c))', '', '(a, b, (c))'],
  ['[ a :Person; :born 1815; <http://xmlns.com/foaf/0.1/name> "Ada" ]', '', '[Person · Ada; born: 1815]'],
  ['[ owl:complementOf :A; :note "x" ]', '', '[complementOf: A; note: x]'],
  ['_:a', '_:a :next _:a .', '[next: …]'],
  [`(${':a '.repeat(500)})`, '', `(${'a, '.repeat(40)}…)`],
  ['[]', '', undefined],
])('a blank node is summarised: %#', async (turtle, more, expected) => {
  expect((await classWith(turtle, more)).summary()).toBe(expected);
});

test.each([
  ["p some 'hea", 'hea', []],
  ['part of so', 'part of so', ['some']],
  ["'part of' o", undefined, ['only', 'or']],
  ['(A or B) ', undefined, ['and', 'or']],
  ['p min 2 he', 'he', []],
])('completion after %s', (text, typed, words) => {
  const { name, keywords } = wantedAtCaret(text);
  expect([name?.typed, keywords.map(({ word }) => word)]).toEqual([typed, words]);
});

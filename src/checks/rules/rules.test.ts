import fc from 'fast-check';
import { expect, test } from 'vitest';
import { termText } from '../../rdf/term-text.ts';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { completePending } from '../../resources/changes/complete-change.ts';
import { PendingChange } from '../../resources/changes/pending-change.ts';
import { Slicer } from '../../task/slicer.ts';
import { toggle } from '../testing/edits.ts';
import { findingsOf, following, linesOf, openPath, turtle } from '../testing/validate.ts';
import { wordsOf } from '../words.ts';
import { RuleCheck } from './rule-check.ts';
import { RULES, ruleById } from './rules.ts';

const checkOf = (document) => following(new RuleCheck(document.graph), document);

const SOUND = `
:s a skos:ConceptScheme; skos:hasTopConcept :top.
:top a skos:Concept; skos:inScheme :s; skos:prefLabel "Top"@en, "Oben"@de; skos:definition "T"; skos:narrower :a, :b.
:a a skos:Concept; skos:inScheme :s; skos:prefLabel "A"@en, "Ah"@de; skos:definition "A"; skos:broader :top; skos:narrower :c.
:b a skos:Concept; skos:inScheme :s; skos:prefLabel "B"@en, "Be"@de; skos:definition "B"; skos:broader :top.
:c a skos:Concept; skos:inScheme :s; skos:prefLabel "C"@en, "Ce"@de; skos:definition "C"; skos:broader :a.`;
const concept = (more) => `:n a skos:Concept; skos:inScheme :s; skos:broader :b; ${more}. :b skos:narrower :n.`;
const LABELS = 'skos:prefLabel "N"@en, "En"@de';

/** The rule, what is added to a sound thesaurus, the first message, and what its first fix adds and removes. */
const CASES = [
  [
    'ill-typed-literal',
    ':a dct:created "18 October 1851"^^xsd:date.',
    'Not a valid xsd:date',
    '+ :a dct:created "1851-10-18"^^xsd:date',
  ],
  [
    'ill-typed-literal',
    ':a dct:created "10/18/1851"^^xsd:date.',
    '“10/18/1851”',
    '+ :a dct:created "1851-10-18"^^xsd:date',
  ],
  ['ill-typed-literal', ':a dct:created "03/04/1851"^^xsd:date.', '“03/04/1851”', '+ :a dct:created "03/04/1851"\n'],
  ['ill-typed-literal', ':a dct:created "1851"^^xsd:date.', '“1851”', '+ :a dct:created "1851"^^xsd:gYear'],
  ['odd-term', ':a rdfs:seeAlso <http://x/100%#a#b>.', 'may not have “%”', '+ :a rdfs:seeAlso <http://x/100%25#a%23b>'],
  ['odd-term', ':a skos:note "x"@en-GB-u.', '“en-GB-u” is not a well-formed', '+ :a skos:note "x"@en-GB\n'],
  ['unknown-term', ':a skos:altlabel "x".', 'The nearest term is skos:altLabel', '+ :a skos:altLabel "x"'],
  ['unknown-term', ':a rdf:comment "x".', 'rdfs:comment', '+ :a rdfs:comment "x"'],
  ['unknown-term', ':a :n "1"^^xsd:interger.', 'xsd:interger is not in', '+ :a :n 1'],
  ['text-for-link', ':a skos:closeMatch "B".', 'takes a resource, but “B” is text', '+ :a skos:closeMatch :b'],
  ['dangling-link', ':a dct:relation :Top.', 'leads to :Top', '+ :a dct:relation :top'],
  ['broken-list', ':a :l _:1. _:1 rdf:first 1; rdf:rest _:2. _:2 rdf:rest (3).', 'a gap', '+ _:1 rdf:rest _:b'],
  ['broken-list', ':a :l _:1. _:1 rdf:first 1.', 'no end', '+ _:1 rdf:rest rdf:nil'],
  [
    'broken-list',
    ':a :l _:1. _:1 rdf:first 1; rdf:rest [ rdf:first 2; rdf:rest _:1 ].',
    'back into itself',
    'rdf:rest rdf:nil',
  ],
  ['broken-list', ':a :l [ rdf:first 1, 2; rdf:rest () ].', 'forks', 'rdf:first 2'],
  ['broken-list', ':a :l [ rdf:first 1; rdf:rest (2), (3) ].', 'forks', '+ _:b'],
  [
    'orphan-blank-node',
    '[] a owl:Restriction; owl:onProperty dct:type; owl:allValuesFrom [ owl:oneOf (:a) ].',
    'Nothing points',
    'rdf:first :a',
  ],
  ['stray-whitespace', ':a skos:altLabel " x\\n y "@en-GB.', 'starts or ends', '+ :a skos:altLabel "x y"@en-GB'],
  ['missing-label', concept('skos:definition "N"'), 'no label'],
  ['missing-language', concept('skos:prefLabel "N"@en-GB; skos:definition "N"'), 'no label in German'],
  ['missing-definition', concept(LABELS), 'no definition'],
  [
    'duplicate-label',
    concept('skos:prefLabel "C"@en, "En"@de; skos:definition "N"'),
    'also the label of :n',
    '- :c rdf:type',
  ],
  ['two-preferred-labels', ':a skos:prefLabel "Ay"@en.', '“A”@en and “Ay”@en', '+ :a skos:altLabel "Ay"@en'],
  ['label-overlap', ':a skos:hiddenLabel "A"@en.', 'both a preferred and a hidden', '- :a skos:hiddenLabel'],
  ['duplicate-notation', ':a skos:notation "1". :b skos:notation "1".', 'also that of B'],
  ['hierarchy-cycle', ':a skos:broader :c. :c skos:narrower :a.', 'own ancestor', '- :c skos:narrower :a'],
  [
    'redundant-parent',
    ':c skos:broader :top. :top skos:narrower :c.',
    'Top is already an ancestor, by way of A',
    '- :top skos:narrower :c',
  ],
  ['related-to-ancestor', ':top skos:related :c.', 'related to Top', '- :top skos:related :c'],
  ['mapping-clash', ':a skos:exactMatch <x:y>; skos:broadMatch <x:y>.', 'exact match and a broad match'],
  ['missing-inverse', ':c skos:broader :b.', 'whose Narrower does not lead back', '+ :b skos:narrower :c'],
  ['orphan-concept', `:n a skos:Concept; ${LABELS}; skos:definition "N".`, 'no broader'],
  ['top-concept-has-parent', ':s skos:hasTopConcept :a.', 'has the parent Top', '- :s skos:hasTopConcept :a'],
  [
    'deprecated-in-use',
    ':a dct:relation :old. :old owl:deprecated true; dct:isReplacedBy :b.',
    'is deprecated',
    '+ :a dct:relation :b',
  ],
];

test('every rule has a case', () => {
  expect([...new Set(CASES.map(([id]) => id))]).toEqual(RULES.map(({ id }) => id));
});

test.each(CASES.map(([id, added, message, fixed]) => ({ id, added, message, fixed })))(
  '$id: $added',
  async ({ id, added, message, fixed }) => {
    const document = await turtle(`${SOUND} ${added}`);
    const check = await checkOf(document);
    const [words, rule, findings] = [wordsOf(document, ['en']), ruleById(id), findingsOf(check)];
    expect([...new Set(findings.map((finding) => finding.rule))]).toEqual([id]);
    expect(rule.message(findings[0], words)).toContain(message);
    const [fix] = rule.fixes?.(findings[0], document.graph, words) ?? [];
    expect(fix === undefined).toBe(fixed === undefined);
    if (!fix) return;

    const pending = new PendingChange(document.graph);
    fix.apply(pending);
    completePending(pending);
    const change = document.commit(pending.toChange('Fix'));
    const lines = (mark, quads) =>
      quads.map(
        ({ subject, predicate, object }) =>
          `${mark} ${[subject, predicate, object].map((term) => termText(term, document.prefixes)).join(' ')}\n`,
      );
    expect([...lines('+', change.added), ...lines('-', change.removed)].join('')).toContain(fixed);
    await check.settle(new Slicer());
    expect(linesOf(check)).toEqual([]);
  },
);

test.each([
  ['a sound thesaurus', SOUND],
  [
    'a deprecated concept',
    `${SOUND} :old a skos:Concept; owl:deprecated true; skos:prefLabel "A"@en, " x"@en. :a dct:replaces :old.`,
  ],
  ['terms declared from elsewhere', `${SOUND} dct:Agent a owl:Class. <http://other/p> a owl:ObjectProperty.`],
  [
    'axioms that stand alone',
    `${SOUND} [] a owl:AllDisjointClasses; owl:members (:a :b). [ owl:complementOf :a ] rdfs:subClassOf :b. [] a dct:Agent.`,
  ],
  [
    'one label in two schemes',
    `${SOUND} :t skos:hasTopConcept :n. :n a skos:Concept; skos:prefLabel "A"@en, "Ah"@de; skos:definition "N".`,
  ],
  ['a flat list of codes', [1, 2, 3, 4, 5].map((n) => `:c${n} a skos:Concept; skos:prefLabel "${n}".`).join(' ')],
  ['a record taken from a larger set', ':a dct:relation :b, :c, :d, :e.'],
  ['the name of a graph', ':a dct:relation :g. :g { :a dct:title "A" }'],
])('nothing is said of %s', async (_name, text) => {
  expect(linesOf(await checkOf(await turtle(text)))).toEqual([]);
});

test.skipIf(!hasCorpora).each([
  ['editing/yso-part.ttl', ['missing-language']],
  ['editing/uberon-part.owl', ['missing-definition']],
  ['editing/doap.rdf', []],
  ['editing/gnd-record.rdf', []],
  ['wild/cito.nt', []],
  ['wild/sosa.ttl', []],
])(`the well-kept %s has only %j${corporaNote}`, async (path, rules) => {
  const check = await checkOf(await openPath(corpusPath(path)));
  expect([...new Set(findingsOf(check).map(({ rule }) => rule))]).toEqual(rules);
});

test('after each edit, the findings are those of a full run', async () => {
  const one = (...choices) => fc.constantFrom(...choices);
  const node = one(':top', ':a', ':b', ':c', ':n', ':m', '_:x', '_:y');
  const links =
    'skos:broader skos:narrower skos:related skos:exactMatch skos:broadMatch rdfs:subClassOf rdf:first rdf:rest dct:relation'.split(
      ' ',
    );
  const said = fc.oneof(
    fc.tuple(one(...links), node),
    fc.tuple(
      one('skos:prefLabel', 'skos:altLabel', 'skos:notation', 'skos:definition', 'dct:relation'),
      one('"A"@en', '"A"@EN', '"B"@en', '"Ah"@de'),
    ),
    one(
      ['a skos:Concept'],
      ['a owl:Class'],
      ['owl:deprecated true'],
      ['skos:inScheme :s'],
      ['skos:topConceptOf :s'],
      ['rdf:rest ()'],
    ),
  );
  const triple = fc.tuple(node, said).map((parts) => `${parts.flat().join(' ')} .`);
  const fired = new Set();
  const keepsUp = async (steps) => {
    const document = await turtle(SOUND);
    const check = await checkOf(document);
    for (const lines of steps) {
      toggle(document, lines);
      await check.settle(new Slicer());
      expect(linesOf(check)).toEqual(linesOf(await checkOf(document)));
      for (const { rule } of findingsOf(check)) fired.add(rule);
    }
  };
  const steps = fc.array(fc.array(triple, { minLength: 1, maxLength: 3 }), { minLength: 25, maxLength: 25 });
  await fc.assert(fc.asyncProperty(steps, keepsUp), { seed: 17, numRuns: 30 });
  expect(fired.size).toBeGreaterThan(15);
});

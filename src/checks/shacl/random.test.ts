import fc from 'fast-check';
import { Store } from 'n3';
import PeerValidator from 'rdf-validate-shacl';
import { expect, test } from 'vitest';
import { Slicer } from '../../task/slicer.ts';
import { quadsOf, toggle } from '../testing/edits.ts';
import { findingsOf, linesOf, turtle, validate } from '../testing/validate.ts';

const one = (...choices) => fc.constantFrom(...choices);
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));
const some = (part, minLength, maxLength) => fc.array(part, { minLength, maxLength }).map((parts) => parts.join(' '));

const node = one(':a', ':b', ':c', ':d');
const type = one(':A', ':B', ':C');
const predicate = one(':p', ':q', ':r');
const value = fc.oneof(node, node, one('1', '2', '"x"', '"xy"@en', '"z"@en', '"z"@de'));
const triple = fc.oneof(
  { weight: 5, arbitrary: text`${node} ${predicate} ${value} .` },
  { weight: 2, arbitrary: text`${node} a ${type} .` },
  text`${type} rdfs:subClassOf ${type} .`,
);

const step = fc.oneof(predicate, text`[ sh:inversePath ${predicate} ]`);
const path = fc.oneof(
  predicate,
  step,
  text`( ${step} ${step} )`,
  text`[ sh:alternativePath ( ${step} ( ${step} ${step} ) ) ]`,
  text`[ ${one('sh:zeroOrMorePath', 'sh:oneOrMorePath', 'sh:zeroOrOnePath')} ${step} ]`,
);
const plain = fc.oneof(
  text`sh:class ${type} ;`,
  text`sh:datatype ${one('xsd:string', 'xsd:integer')} ;`,
  text`sh:nodeKind ${one('sh:IRI', 'sh:Literal')} ;`,
  text`${one('sh:minInclusive', 'sh:maxExclusive', 'sh:minLength', 'sh:maxLength')} 2 ;`,
  text`sh:in ( ${value} ${value} ) ;`,
  text`sh:hasValue ${value} ;`,
  text`sh:disjoint ${predicate} ;`,
  one('sh:pattern "^x" ;', 'sh:languageIn ( "en" ) ;', 'sh:closed true ; sh:ignoredProperties ( :p rdf:type ) ;'),
);

function shapesWith(extra) {
  const { constraint } = fc.letrec((tie) => ({
    shape: text`[ ${tie('constraint')} ]`,
    ofValues: fc.oneof(
      tie('constraint'),
      text`${one('sh:minCount', 'sh:maxCount')} ${one(1, 2)} ;`,
      one('sh:uniqueLang true ;'),
      // Only here: on a node shape the peer gives one result where the standard has one for each side.
      text`sh:equals ${predicate} ;`,
      text`sh:qualifiedValueShape ${tie('shape')} ; ${one('sh:qualifiedMinCount', 'sh:qualifiedMaxCount')} 1 ;`,
    ),
    constraint: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(plain, ...extra),
      { weight: 3, arbitrary: text`sh:property [ sh:path ${path} ; ${tie('ofValues')} ] ;` },
      text`${one('sh:node', 'sh:not')} ${tie('shape')} ;`,
      text`${one('sh:and', 'sh:or', 'sh:xone')} ( ${tie('shape')} ${tie('shape')} ) ;`,
    ),
  }));
  const target = fc.oneof(
    text`sh:targetClass ${type} ;`,
    text`sh:targetNode ${node} ;`,
    text`${one('sh:targetSubjectsOf', 'sh:targetObjectsOf')} ${predicate} ;`,
  );
  return text`:S ${some(target, 1, 2)} ${constraint} . :T ${target} ${constraint} .`;
}

test('a full run gives the results of rdf-validate-shacl', async () => {
  let results = 0;
  const agrees = async (shapes, data) => {
    const check = await validate(await turtle(data), await turtle(shapes));
    const peer = await new PeerValidator(new Store(quadsOf(shapes)), { maxNodeChecks: 0 }).validate(
      new Store(quadsOf(data)),
    );
    const ours = findingsOf(check).map(({ focus, shacl }) => `${focus} ${shacl.constraint.component.value}`);
    const theirs = peer.results.map((each) => `${each.focusNode.id} ${each.sourceConstraintComponent.value}`);
    expect(check.gaps).toEqual([]);
    expect(ours.sort()).toEqual(theirs.sort());
    results += ours.length;
  };
  // The peer overflows its stack on a cycle of subclasses.
  const data = some(
    triple.filter((line) => !line.includes('subClassOf') || line[1] < line.at(-3)),
    6,
    16,
  );
  await fc.assert(fc.asyncProperty(shapesWith([]), data, agrees), { seed: 17, numRuns: 80 });
  expect(results).toBeGreaterThan(80);
});

const query = (where) => `sh:sparql [ sh:select "PREFIX : <http://e/> SELECT $this ?value { ${where} }" ] ;`;

test.each([
  ['Core, with recursion', [one('sh:node :S ;', 'sh:node :T ;', 'sh:not :T ;')], 150],
  [
    'SPARQL',
    [
      one(
        query('$this :p ?value'),
        query('?value :q [ :r $this ]'),
        query('$this :p ?value FILTER NOT EXISTS { ?value ?any 1 }'),
      ),
    ],
    8,
  ],
])('after each edit and undo, the results are those of a full run: %s', async (_name, extra, numRuns) => {
  const edits = fc.array(fc.array(triple, { minLength: 1, maxLength: 3 }), { minLength: 6, maxLength: 6 });
  const keepsUp = async (shapesText, data, steps) => {
    const [document, shapes] = await Promise.all([turtle(data), turtle(shapesText)]);
    const check = await validate(document, shapes);
    for (const [at, lines] of steps.entries()) {
      if (at === 4) document.undo();
      toggle(document, lines);
      await check.settle(new Slicer());
      expect(linesOf(check)).toEqual(linesOf(await validate(document, shapes)));
    }
  };
  await fc.assert(fc.asyncProperty(shapesWith(extra), some(triple, 0, 14), edits, keepsUp), { seed: 17, numRuns });
});

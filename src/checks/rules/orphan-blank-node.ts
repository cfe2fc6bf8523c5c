import { OWL, RDF, RDF_TYPE, RDFS } from '../../rdf/namespaces.ts';
import { termFromKey } from '../../rdf/terms.ts';
import type { CheckRule } from './support/rule.ts';

const owl = (names: string): string[] => names.split(' ').map((name) => OWL + name);
/** These make a node a part of something else. A record without an IRI, such as a person, is whole as it is. */
const OF_A_PART = new Set([
  `${RDF}first`,
  `${RDF}rest`,
  ...owl('onProperty unionOf intersectionOf complementOf oneOf onDatatype someValuesFrom allValuesFrom'),
]);
/** These make an expression the subject of an axiom. */
const OF_AN_AXIOM = new Set([`${RDFS}subClassOf`, `${RDF}reifies`, ...owl('equivalentClass disjointWith hasKey')]);
const PART_TYPES = new Set([`${RDF}List`, ...owl('Restriction')]);

export const orphanBlankNode: CheckRule = {
  id: 'orphan-blank-node',
  level: 'warning',
  title: 'A restriction or list that nothing points to',
  resource({ id }, scene, report) {
    if (!scene.isBlank(id) || scene.isObject(id)) return;
    const predicates = scene.predicates(id).map((predicate) => scene.key(predicate));
    const isPart =
      predicates.some((iri) => OF_A_PART.has(iri)) ||
      scene.values(id, RDF_TYPE).some((type) => PART_TYPES.has(scene.key(type)));
    // A list may be the subject of a statement.
    const isSpokenOf = predicates.includes(`${RDF}first`) && predicates.some((iri) => !iri.startsWith(RDF));
    if (isPart && !isSpokenOf && !predicates.some((iri) => OF_AN_AXIOM.has(iri))) report();
  },
  message: () => 'Nothing points to this blank node, so it says nothing about any resource.',
  fixes: ({ focus }) => [
    {
      id: 'remove',
      label: 'Remove it',
      forAll: 'Remove the blank nodes',
      apply(change) {
        for (const quad of change.match(termFromKey(focus))) change.remove(quad);
      },
    },
  ],
};

import { removeTriple } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';
import { SKOS_LABELS } from './support/scene.ts';

const KINDS = ['a preferred', 'an alternative', 'a hidden'];
const kindOf = (predicate: string): string => KINDS[SKOS_LABELS.indexOf(predicate)];

export const labelOverlap: CheckRule = {
  id: 'label-overlap',
  level: 'error',
  title: 'One text as two kinds of label',
  objectsOf(predicate, scene) {
    const higher = SKOS_LABELS.slice(0, Math.max(0, SKOS_LABELS.indexOf(scene.key(predicate))));
    if (higher.length === 0) return undefined;
    return (subject, object, report) => {
      const spellings = scene.graph.terms.findEqual(scene.term(object));
      const other = higher.find((iri) => spellings.some((label) => scene.has(subject, scene.id(iri), label)));
      if (other) report(predicate, object, { other: scene.id(other) });
    };
  },
  message: ({ predicate, value, other }, { name }) =>
    `${name(value)} is both ${kindOf(other)} and ${kindOf(predicate)} label.`,
  fixes: (finding) => [
    {
      id: 'drop',
      label: `Drop it as ${kindOf(finding.predicate)} label`,
      forAll: 'Drop the lesser labels',
      apply: (change) => removeTriple(change, finding),
    },
  ],
};

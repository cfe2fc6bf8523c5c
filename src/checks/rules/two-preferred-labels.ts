import { groupBy } from '../../rdf/group-by.ts';
import { SKOS } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';
import { quadsAt, replacePart } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';

export const twoPreferredLabels: CheckRule = {
  id: 'two-preferred-labels',
  level: 'error',
  title: 'Two preferred labels in one language',
  resource({ id }, scene, report) {
    const labels = scene.texts(id, `${SKOS}prefLabel`);
    if (labels.length < 2) return;
    for (const [[other, first], ...more] of groupBy(labels, ([, { language }]) => language).values()) {
      for (const [label, { value }] of more)
        if (value !== first.value) report(scene.id(`${SKOS}prefLabel`), label, { other });
    }
  },
  message: ({ value, other }, { name }) =>
    `${name(other)} and ${name(value)} are both preferred labels, in one language.`,
  fixes: (finding, _graph, { name }) =>
    [finding.value, finding.other].map((value, at) => ({
      id: at === 0 ? 'demote' : 'demote-first',
      label: `Make ${name(value)} an alternative`,
      forAll: at === 0 ? 'Keep one, and make the others alternatives' : undefined,
      apply: (change) =>
        replacePart(change, quadsAt(change, { ...finding, value }), 'predicate', factory.namedNode(`${SKOS}altLabel`)),
    })),
};

import { SKOS } from '../../rdf/namespaces.ts';
import { unlink } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';
import { TREES } from './support/scene.ts';

const RELATED = { up: `${SKOS}related`, down: `${SKOS}related`, types: [] };

export const relatedToAncestor: CheckRule = {
  id: 'related-to-ancestor',
  level: 'error',
  title: 'A concept related to itself or an ancestor',
  resource({ id }, scene, report) {
    const related = scene.parents(id, RELATED);
    if (related.length === 0) return;
    const line = scene.upwards([id], TREES.concept);
    for (const other of related) if (line.has(other)) report(scene.id(RELATED.up), other);
  },
  message: ({ focus, value }, { name }) =>
    focus === value ? 'It is related to itself.' : `It is related to ${name(value)}, which is also its ancestor.`,
  fixes: ({ focus, value }) => [
    {
      id: 'unlink',
      label: 'Remove the relation',
      forAll: 'Remove the relations',
      apply: (change) => unlink(change, focus, value, RELATED),
    },
  ],
};

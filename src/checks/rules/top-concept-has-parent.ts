import { SKOS } from '../../rdf/namespaces.ts';
import { factory, quadOf, termFromKey } from '../../rdf/terms.ts';
import { TOP_LINKS } from '../../resources/hierarchy/rules.ts';
import { unlink } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';
import { TREES } from './support/scene.ts';

export const topConceptHasParent: CheckRule = {
  id: 'top-concept-has-parent',
  level: 'warning',
  title: 'A top concept with a parent',
  resource({ id }, scene, report) {
    for (const scheme of scene.parents(id, TOP_LINKS)) {
      for (const parent of scene.parents(id, TREES.concept)) {
        if (scene.schemes(parent).includes(scheme)) report(scene.id(`${SKOS}broader`), parent, { other: scheme });
      }
    }
  },
  message: ({ value, other }, { name }) =>
    `It is a top concept of ${name(other)}, but has the parent ${name(value)} there.`,
  fixes: ({ focus, value, other }, _graph, { name }) => [
    {
      id: 'demote',
      label: 'Make it no top concept',
      forAll: 'Make them no top concepts',
      apply(change) {
        // Being a top concept may be all that puts it in the scheme.
        const [concept, scheme] = [focus, other].map(termFromKey);
        const [top] = [
          ...change.match(concept, TOP_LINKS.up, scheme),
          ...change.match(scheme, TOP_LINKS.down, concept),
        ];
        unlink(change, focus, other, TOP_LINKS);
        if (top) change.add(quadOf(concept, factory.namedNode(`${SKOS}inScheme`), scheme, top.graph));
      },
    },
    {
      id: 'unlink',
      label: `Remove the link to ${name(value)}`,
      forAll: 'Remove the links to their parents',
      apply: (change) => unlink(change, focus, value, TREES.concept),
    },
  ],
};

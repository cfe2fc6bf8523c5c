import { unlink } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';
import { TREES } from './support/scene.ts';

export const redundantParent: CheckRule = {
  id: 'redundant-parent',
  level: 'info',
  title: 'A parent that is also a more distant ancestor',
  resource({ id }, scene, report) {
    for (const links of [TREES.concept, TREES.class]) {
      const parents = scene.parents(id, links).filter((parent) => parent !== id);
      if (parents.length < 2 || !scene.isOwn(id)) continue;
      const above = new Map(parents.map((parent) => [parent, scene.upwards([parent], links)]));
      for (const [parent, itsOwn] of above) {
        // In a cycle each link looks spare, and removing them all would cut the resource loose.
        const other = parents.find(
          (each) => above.get(each)?.has(parent) && !itsOwn.has(each) && !above.get(each)?.has(id),
        );
        if (other) report(scene.id(links.up ?? ''), parent, { other });
      }
    }
  },
  message: ({ value, other }, { name }) =>
    `Its parent ${name(value)} is already an ancestor, by way of ${name(other)}.`,
  fixes: ({ focus, predicate, value }, _graph, { name }) => [
    {
      id: 'unlink',
      label: `Remove the link to ${name(value)}`,
      forAll: 'Remove the redundant links',
      apply: (change) => unlink(change, focus, value, predicate === TREES.concept.up ? TREES.concept : TREES.class),
    },
  ],
};

import { unlink } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';
import { TREES } from './support/scene.ts';

export const hierarchyCycle: CheckRule = {
  id: 'hierarchy-cycle',
  level: 'error',
  title: 'A resource that is its own ancestor',
  resource({ id }, scene, report) {
    for (const links of [TREES.concept, TREES.class]) {
      const { up = '', down } = links;
      const hasChildren = scene.isObject(id, scene.id(up)) || (down !== undefined && scene.values(id, down).length > 0);
      for (const parent of hasChildren ? scene.parents(id, links) : []) {
        // Every class is a subclass of itself, and files that were reasoned over say so.
        if ((parent === id && !down) || !scene.upwards([parent], links).has(id)) continue;
        report(scene.id(up), parent, { level: down ? 'error' : 'warning' });
      }
    }
  },
  message: ({ focus, value }, { name }) =>
    focus === value ? 'It is its own parent.' : `It is its own ancestor, by way of its parent ${name(value)}.`,
  fixes: ({ focus, predicate, value }, _graph, { name }) => [
    {
      id: 'unlink',
      label: `Remove the link to ${name(value)}`,
      apply: (change) => unlink(change, focus, value, predicate === TREES.concept.up ? TREES.concept : TREES.class),
    },
  ],
};

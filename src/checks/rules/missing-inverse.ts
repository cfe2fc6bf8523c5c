import { quadOf, termFromKey } from '../../rdf/terms.ts';
import { graphOf } from '../../resources/changes/builders.ts';
import { statedInverse } from '../../resources/habits/inverses.ts';
import type { CheckRule } from './support/rule.ts';

export const missingInverse: CheckRule = {
  id: 'missing-inverse',
  level: 'info',
  title: 'A link without its usual inverse',
  objectsOf(predicate, scene) {
    const inverse = scene.habit(`inverse ${predicate}`, () => statedInverse(scene.graph, scene.key(predicate)));
    if (!inverse) return undefined;
    return (subject, object, report) => {
      const other = scene.id(inverse);
      if (scene.has(object, other, subject) || !scene.isSubject(object) || scene.isDeprecated(object)) return;
      // A concept of another vocabulary may be here with just its label.
      if (scene.isOwn(object)) report(predicate, object, { other });
    };
  },
  message: ({ predicate, value, other }, { field, name }) =>
    `${field(predicate)} leads to ${name(value)}, whose ${field(other)} does not lead back.`,
  fixes: ({ focus, value, other }, graph) => [
    {
      id: 'add',
      label: 'Add the inverse',
      forAll: 'Add the inverses',
      apply(change) {
        const subject = termFromKey(value);
        change.add(quadOf(subject, termFromKey(other), termFromKey(focus), graphOf(graph, subject)));
      },
    },
  ],
};

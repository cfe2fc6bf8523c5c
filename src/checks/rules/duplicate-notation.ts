import { SKOS } from '../../rdf/namespaces.ts';
import type { CheckRule } from './support/rule.ts';

export const duplicateNotation: CheckRule = {
  id: 'duplicate-notation',
  level: 'error',
  title: 'Two concepts with one notation',
  objectsOf(predicate, scene) {
    if (scene.key(predicate) !== `${SKOS}notation`) return undefined;
    return (subject, object, report) => {
      if (scene.kindOf(subject) !== 'concept') return;
      const other = scene.sharing(
        subject,
        predicate,
        object,
        (each) => scene.kindOf(each) === 'concept' && scene.shareScheme(subject, each),
      );
      if (other) report(predicate, object, { other });
    };
  },
  message: ({ value, other }, { name }) =>
    `The notation ${name(value)} is also that of ${name(other)}, in the same scheme.`,
};

import { DEFINITIONS } from './support/norms.ts';
import type { CheckRule } from './support/rule.ts';

export const missingDefinition: CheckRule = {
  id: 'missing-definition',
  level: 'info',
  title: 'No definition, where most of its peers have one',
  resource({ id, kind }, scene, report) {
    if (!kind || !scene.norms.values.defined.includes(kind) || !scene.isOwn(id)) return;
    if (DEFINITIONS.every((predicate) => scene.values(id, predicate).length === 0)) report();
  },
  message: () => 'It has no definition, though most of its peers have one.',
};

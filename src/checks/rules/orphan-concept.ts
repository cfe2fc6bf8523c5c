import type { CheckRule } from './support/rule.ts';

export const orphanConcept: CheckRule = {
  id: 'orphan-concept',
  level: 'warning',
  title: 'A concept with no relation',
  resource({ id, kind }, scene, report) {
    // In a flat list of codes, no concept is meant to have one.
    if (kind === 'concept' && !scene.norms.values.isFlatList && scene.isOwn(id) && !scene.isPlaced(id)) report();
  },
  message: () => 'It has no broader, narrower or related concept, and is no top concept.',
};

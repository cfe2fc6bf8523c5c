import { RDFS, SKOS } from '../../rdf/namespaces.ts';
import { XL_PREF_LABEL } from '../../resources/habits/labels.ts';
import type { CheckRule } from './support/rule.ts';

export const missingLabel: CheckRule = {
  id: 'missing-label',
  level: 'warning',
  title: 'A concept, class or property with no label',
  resource({ id, kind }, scene, report) {
    if (!kind || !scene.isOwn(id) || scene.labels(id).length > 0 || scene.values(id, XL_PREF_LABEL).length > 0) return;
    report(scene.id(kind === 'concept' ? `${SKOS}prefLabel` : `${RDFS}label`));
  },
  message: () => 'It has no label.',
};

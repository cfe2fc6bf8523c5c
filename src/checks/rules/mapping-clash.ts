import { SKOS } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { CheckRule } from './support/rule.ts';

const CLASHING = ['broadMatch', 'narrowMatch', 'relatedMatch'].map((name) => SKOS + name);

export const mappingClash: CheckRule = {
  id: 'mapping-clash',
  level: 'error',
  title: 'An exact match that is also another kind of match',
  objectsOf(predicate, scene) {
    if (!CLASHING.includes(scene.key(predicate))) return undefined;
    return (subject, object, report) => {
      const exact = scene.id(`${SKOS}exactMatch`);
      if (scene.has(subject, exact, object) || scene.has(object, exact, subject)) report(predicate, object);
    };
  },
  message: ({ predicate, value }, { name }) =>
    `${name(value)} is both an exact match and a ${localName(predicate).replace('Match', '')} match.`,
};

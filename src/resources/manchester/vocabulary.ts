import { OWL } from '../../rdf/namespaces.ts';

export const QUANTIFIERS: ReadonlyMap<string, string> = new Map([
  ['some', `${OWL}someValuesFrom`],
  ['only', `${OWL}allValuesFrom`],
  ['value', `${OWL}hasValue`],
]);

/** Each keyword's predicate without a class, and with one. */
export const CARDINALITIES: ReadonlyMap<string, readonly [plain: string, qualified: string]> = new Map([
  ['min', [`${OWL}minCardinality`, `${OWL}minQualifiedCardinality`]],
  ['max', [`${OWL}maxCardinality`, `${OWL}maxQualifiedCardinality`]],
  ['exactly', [`${OWL}cardinality`, `${OWL}qualifiedCardinality`]],
]);

/** The facets that are written as signs. The others go by their local names in XSD. */
export const FACET_SIGNS: ReadonlyMap<string, string> = new Map([
  ['>=', 'minInclusive'],
  ['>', 'minExclusive'],
  ['<=', 'maxInclusive'],
  ['<', 'maxExclusive'],
]);
export const FACET_WORDS = ['length', 'minLength', 'maxLength', 'pattern', 'totalDigits', 'fractionDigits'];

export const AFTER_PROPERTY: readonly string[] = [...QUANTIFIERS.keys(), ...CARDINALITIES.keys(), 'Self'];
export const KEYWORDS: ReadonlySet<string> = new Set([...AFTER_PROPERTY, 'and', 'or', 'that', 'not', 'inverse']);

/** A label or a local name as it is typed: in single quotes unless it is one plain word. */
export function quoteName(name: string): string {
  const isPlain = /^[\p{L}_][\p{L}\p{M}\p{N}_.-]*$/u.test(name) && !KEYWORDS.has(name) && !/^(true|false)$/.test(name);
  return isPlain ? name : `'${name.replace(/['\\]/g, '\\$&')}'`;
}

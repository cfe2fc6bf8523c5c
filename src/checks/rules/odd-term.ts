import { factory, type Literal, type Term, termFromKey, writtenLanguage } from '../../rdf/terms.ts';
import type { PendingChange } from '../../resources/changes/pending-change.ts';
import { quadsAt, replacePart, replaceValue } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';

/** BCP 47's grammar: language, script, region, variants, extensions, private use; or one of its irregular tags. */
const LANGUAGE_TAG =
  /^(?:(?:[a-z]{2,3}(?:-[a-z]{3}){0,3}|[a-z]{4,8})(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?(?:-[a-z\d]{5,8}|-\d[a-z\d]{3})*(?:-[a-wyz\d](?:-[a-z\d]{2,8})+)*(?:-x(?:-[a-z\d]{1,8})+)?|x(?:-[a-z\d]{1,8})+|i-[a-z]{3,8}|en-gb-oed|sgn-(?:be-fr|be-nl|ch-de))$/;
/** What RFC 3987 forbids: these characters, a per cent sign that starts no escape, and a second #. Brackets may hold a host. */
const FORBIDDEN = /[\p{Cc} <>"{}|^`\\\uFFFD]|%(?![\dA-Fa-f]{2})|#(?<=#.*#)|\[(?<!\/\/\[)|\](?<!\/\/\[[^/]*\])/gu;

const isOddIri = (key: string): boolean => key.search(FORBIDDEN) >= 0;

function legalSpelling(term: Term): Term | undefined {
  if (term.termType !== 'Literal') return factory.namedNode(term.value.trim().replace(FORBIDDEN, encodeURIComponent));
  const parts = writtenLanguage(term).split(/[-_ ]+/);
  const language = parts
    .map((_, at) => parts.slice(0, at + 1).join('-'))
    .findLast((tag) => LANGUAGE_TAG.test(tag.toLowerCase()));
  return language ? factory.literal(term.value, { language, direction: term.direction }) : undefined;
}

export const oddTerm: CheckRule = {
  id: 'odd-term',
  level: 'warning',
  title: 'An IRI or language tag that the standard forbids',
  objectsOf(predicate, scene) {
    const isOddPredicate = isOddIri(scene.key(predicate));
    return (_subject, object, report) => {
      if (isOddPredicate) report(predicate, object, { other: predicate });
      const key = scene.key(object);
      if (key.endsWith('"')) return;
      const language = key[0] === '"' && (scene.term(object) as Literal).language;
      if (language ? !LANGUAGE_TAG.test(language) : scene.isIri(object) && isOddIri(key))
        report(predicate, object, { other: object });
    };
  },
  resource({ id }, scene, report) {
    if (scene.isIri(id) && isOddIri(scene.key(id))) report(undefined, undefined, { other: id });
  },
  message({ other }) {
    const term = termFromKey(other);
    if (term.termType === 'Literal') return `“${writtenLanguage(term)}” is not a well-formed language tag.`;
    const [char] = other.match(FORBIDDEN) ?? [''];
    return `The IRI <${other}> may not have “${char}” there. Other programs may refuse it.`;
  },
  fixes(finding) {
    const odd = termFromKey(finding.other);
    const legal = legalSpelling(odd);
    if (!legal) return [];
    const apply = (change: PendingChange): void => {
      if (finding.other === finding.predicate) replacePart(change, quadsAt(change, finding), 'predicate', legal);
      else if (odd.termType === 'Literal') replaceValue(change, finding, legal);
      else {
        replacePart(change, change.match(odd), 'subject', legal);
        replacePart(change, change.match(undefined, undefined, odd), 'object', legal);
      }
    };
    const label = legal.termType === 'Literal' ? `Write @${writtenLanguage(legal)}` : 'Use the legal spelling';
    return [{ id: 'respell', label, forAll: 'Use the legal spellings', apply }];
  },
};

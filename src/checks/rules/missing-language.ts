import { LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import { factory, termFromKey } from '../../rdf/terms.ts';
import { XL_PREF_LABEL } from '../../resources/habits/labels.ts';
import { languagesOf } from './support/norms.ts';
import type { CheckRule } from './support/rule.ts';

const languageNames = new Intl.DisplayNames('en', { type: 'language' });
const nameOf = (tag: string): string => (/^[a-z]{2,3}$/.test(tag) && languageNames.of(tag)) || tag;

export const missingLanguage: CheckRule = {
  id: 'missing-language',
  level: 'info',
  title: 'No label in a language that its peers have',
  resource({ id, kind }, scene, report) {
    const usual = kind && scene.norms.values.languages[kind];
    if (!usual?.length || !scene.isOwn(id)) return;
    const languages = languagesOf(scene.labels(id));
    const missing = usual.filter((language) => !languages.has(language));
    if (languages.size === 0 || missing.length === 0) return;
    const predicate = LABEL_PREDICATES.find((iri) => scene.values(id, iri).length > 0) ?? XL_PREF_LABEL;
    const [untagged] = scene.texts(id, predicate).find(([, { language }]) => !language) ?? [];
    for (const language of missing)
      report(scene.id(predicate), untagged, { other: scene.ref(factory.literal(language)).id });
  },
  message({ value, other }, { name }) {
    const language = nameOf(termFromKey(other).value);
    return value
      ? `${name(value)} has no language tag, while nearly all its peers have a label in ${language}.`
      : `It has no label in ${language}, though nearly all its peers have one.`;
  },
};

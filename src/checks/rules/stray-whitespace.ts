import { LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import { factory, type Literal, termFromKey, writtenLanguage } from '../../rdf/terms.ts';
import type { PendingChange } from '../../resources/changes/pending-change.ts';
import { XL_LITERAL_FORM } from '../../resources/habits/labels.ts';
import { removeTriple, replaceValue } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';
import { SKOS_LABELS } from './support/scene.ts';

const LABELS = new Set([...LABEL_PREDICATES, ...SKOS_LABELS, XL_LITERAL_FORM]);
const STRAY = /^$|^\s|\s$|\p{Cc}/u;

const trimmed = (text: string): string =>
  text
    .replace(/\s*[\t\n\r]\s*/g, ' ')
    .replace(/\p{Cc}/gu, '')
    .trim();

export const strayWhitespace: CheckRule = {
  id: 'stray-whitespace',
  level: 'info',
  title: 'A label that is empty or has stray spaces',
  objectsOf(predicate, scene) {
    if (!LABELS.has(scene.key(predicate))) return undefined;
    return (_subject, object, report) => {
      if (scene.isLiteral(object) && STRAY.test(scene.term(object).value)) report(predicate, object);
    };
  },
  message({ predicate, value }, { field, name }) {
    const text = termFromKey(value).value;
    if (trimmed(text) === '') return `${field(predicate)} is empty.`;
    const fault = text === text.trim() ? 'holds a line break or control character' : 'starts or ends with white space';
    return `${field(predicate)} ${name(value)} ${fault}.`;
  },
  fixes(finding) {
    const label = termFromKey(finding.value) as Literal;
    const text = trimmed(label.value);
    const qualifier = label.language
      ? { language: writtenLanguage(label), direction: label.direction }
      : label.datatype;
    const apply = (change: PendingChange): void =>
      text ? replaceValue(change, finding, factory.literal(text, qualifier)) : removeTriple(change, finding);
    return [{ id: 'trim', label: text ? 'Trim it' : 'Remove it', forAll: 'Trim the labels', apply }];
  },
};

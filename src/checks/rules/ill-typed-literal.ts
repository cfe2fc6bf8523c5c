import { literalFault } from '../../rdf/literal-value.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { factory, type Literal, type Term, termFromKey } from '../../rdf/terms.ts';
import { replaceValue } from './support/fixing.ts';
import type { CheckRule, RuleFix } from './support/rule.ts';

const FITTING = ['integer', 'decimal', 'double', 'boolean', 'date', 'dateTime', 'gYearMonth', 'time', 'duration'];
const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** The date as XSD spells it, when the text can mean only one day. 03/04/2001 can mean two. */
function respeltDate(text: string): string | undefined {
  const parts = /^\d{8}$/.test(text)
    ? [text.slice(0, 4), text.slice(4, 6), text.slice(6)]
    : text.toLowerCase().split(/[\s,./-]+/);
  const year = parts.find((part) => /^\d{4}$/.test(part));
  const rest = parts.filter((part) => part !== year);
  if (!year || rest.length !== 2) return undefined;
  const named = rest.map((part) => (part.length >= 3 ? MONTHS.findIndex((month) => month.startsWith(part)) + 1 : 0));
  const [a, b] = rest.map((part, at) => named[at] || Number(part.replace(/(?:st|nd|rd|th)$/, '')));
  const isMonthFirst = named[0] > 0 || (!named[1] && (parts[0] === year || b > 12 || a === b));
  if (!isMonthFirst && !named[1] && a <= 12) return undefined;
  return [year, ...(isMonthFirst ? [a, b] : [b, a]).map((part) => String(part).padStart(2, '0'))].join('-');
}

export const illTypedLiteral: CheckRule = {
  id: 'ill-typed-literal',
  level: 'error',
  title: 'Text that does not fit its datatype',
  objectsOf: (predicate, scene) => (_subject, object, report) => {
    const key = scene.key(object);
    if (key[0] === '"' && !key.endsWith('"') && literalFault(scene.term(object) as Literal)) report(predicate, object);
  },
  message: ({ predicate, value }, { field, name }) =>
    `${field(predicate)} ${name(value)}: ${literalFault(termFromKey(value) as Literal)}`,
  fixes(finding, _graph, { code }) {
    const { value, datatype } = termFromKey(finding.value) as Literal;
    const text = value.trim();
    const spellings = [text, text.toLowerCase(), text.replace(' ', 'T'), respeltDate(text) ?? text];
    const respelt = spellings.map((each) => factory.literal(each, datatype)).find((term) => !literalFault(term));
    const names = /date|Year/.test(datatype.value) ? ['gYear', ...FITTING] : FITTING;
    const retyped = names
      .map((name) => factory.literal(value, factory.namedNode(XSD + name)))
      .find((term) => !literalFault(term));
    const fix = (id: string, label: string, forAll: string, term: Term): RuleFix => ({
      id,
      label,
      forAll,
      apply: (change) => replaceValue(change, finding, term),
    });
    if (respelt) return [fix('respell', `Write ${respelt.value}`, 'Respell the values', respelt)];
    if (retyped) return [fix('retype', `Make it ${code(retyped.datatype)}`, 'Use the datatypes that fit', retyped)];
    return [fix('plain', 'Make it plain text', 'Make the values plain text', factory.literal(value))];
  },
};

import { isIri } from '../../rdf/iri.ts';
import { literalFault } from '../../rdf/literal-value.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { factory, type Term } from '../../rdf/terms.ts';
import type { Rule } from './preset.ts';

/** Nothing for what only looks like a value of that type, such as the span of years 1819-91. */
function typed(value: string, type: string): Term[] {
  const literal = factory.literal(value, factory.namedNode(XSD + type));
  return literalFault(literal) ? [] : [literal];
}
const asIri = (text: string): Term[] => (isIri(text) ? [factory.namedNode(text)] : []);

function asDate(text: string, yearOnly: boolean): Term[] {
  const [, sign, digits, month = '00', day = '00'] =
    /^([+-]?)(\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?(?:$|[TZ+])/.exec(text) ?? [];
  if (digits === undefined) return [];
  const year = (sign === '-' ? '-' : '') + digits.padStart(4, '0');
  // Some sources write the parts that they do not know as 00.
  if (yearOnly || Number(month) === 0) return typed(year, 'gYear');
  const yearMonth = `${year}-${month.padStart(2, '0')}`;
  return Number(day) === 0 ? typed(yearMonth, 'gYearMonth') : typed(`${yearMonth}-${day.padStart(2, '0')}`, 'date');
}

function asCoordinate(text: string, axis: 'latitude' | 'longitude'): Term[] {
  const point = /^point\s*\(\s*(\S+)\s+(\S+)\s*\)$/i.exec(text);
  const value = point ? point[axis === 'longitude' ? 1 : 2] : text;
  if (/^[+-]?\d+(\.\d+)?$/.test(value)) return typed(value, 'decimal');
  return /^[+-]?[\d.]+e[+-]?\d+$/i.test(value) ? typed(Number(value).toFixed(8), 'decimal') : [];
}

function reshape(value: Term, { as, template }: Rule, labelsOf: (resource: Term) => readonly Term[]): readonly Term[] {
  const isText = value.termType === 'Literal';
  const text = value.value.trim();
  if (template) {
    const id = text.toWellFormed().replace(/[^\w\-.~:/@]+/gu, encodeURIComponent);
    return isText ? asIri(template.replaceAll('{value}', () => id)) : [];
  }
  switch (as) {
    case undefined:
      return [value];
    case 'text':
      return isText ? [value] : labelsOf(value);
    case 'iri':
      return isText ? asIri(text) : [value];
    case 'date':
    case 'year':
      return isText ? asDate(text, as === 'year') : [];
    case 'latitude':
    case 'longitude':
      return isText ? asCoordinate(text, as) : [];
  }
}

/** What a rule makes of one value: nothing when the value does not fit it. */
export function convert(value: Term, rule: Rule, labelsOf: (resource: Term) => readonly Term[]): readonly Term[] {
  if (rule.match !== undefined && !value.value.includes(rule.match)) return [];
  const { datatype } = rule;
  return reshape(value, rule, labelsOf).map((term) =>
    datatype && term.termType === 'Literal' ? factory.literal(term.value, factory.namedNode(datatype)) : term,
  );
}

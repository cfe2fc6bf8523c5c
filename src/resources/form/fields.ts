/** The one place that decides which fields a form has, and what each is like. The rest only shows and edits them. */
import type { Graph } from '../../document/graph.ts';
import { shownLabel } from '../../document/shown-label.ts';
import { OWL, RDF_TYPE } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory, type Term, type TermKey } from '../../rdf/terms.ts';
import { XL_LITERAL_FORM } from '../habits/labels.ts';
import { valuesOf } from '../habits/peers.ts';
import { FIELD_GROUPS, fieldName, STANDARD_FIELDS, TAKE_EXPRESSIONS } from './field-names.ts';
import type { FormHabits } from './form-habits.ts';
import type { FormInput } from './form-input.ts';
import { type ShapedFieldsOf, withShape } from './shaped-fields.ts';
import { isXlLabelling } from './xl-labels.ts';

/** The document, as a form needs it. */
export interface FormSetting {
  readonly graph: Graph;
  readonly prefixes: Prefixes;
  readonly base: string;
  readonly habits: FormHabits;
  readonly shaped?: ShapedFieldsOf;
}

export interface FormField {
  readonly predicate: string;
  readonly name: string;
  /** Groups are shown in the order of their first fields. */
  readonly group: string;
  readonly order: number;
  /** It is in view even while it has no value. */
  readonly required: boolean;
  /** The values to offer, instead of searching the document. */
  readonly choices?: readonly TermKey[];
  /** The class whose members are offered first, and which a resource created here gets. */
  readonly pickFrom?: string;
  /** The languages to offer. */
  readonly languages: readonly string[];
  /** What the editor of a new value opens with. */
  readonly blank: FormInput;
}

const OFFERED = 12;
const GROUP_SPAN = 1000;
const GROUPS = [...FIELD_GROUPS.keys()];

function blankInput({ graph, habits, prefixes }: FormSetting, subject: Term, predicate: string): FormInput {
  if (TAKE_EXPRESSIONS.has(predicate)) return { kind: 'expression', text: '' };
  const typed = (iri?: string): string => (iri ? termText(factory.namedNode(iri), shownPrefixes(prefixes)) : '');
  const isXl = isXlLabelling(predicate);
  const { takes, language, languages, datatype } = habits.of(isXl ? XL_LITERAL_FORM : predicate);
  if (takes === 'resources') {
    const nested = habits.nested(predicate);
    return nested ? { kind: nested.isList ? 'list' : 'node', text: typed(nested.type) } : { kind: 'link', text: '' };
  }
  // A resource has one preferred label in a language, so the next is in a language that it lacks.
  const taken = predicate.endsWith('#prefLabel')
    ? valuesOf(graph, subject, predicate)
        .flatMap((value) => (isXl ? valuesOf(graph, value, XL_LITERAL_FORM) : value))
        .map((value) => (value.termType === 'Literal' ? value.language : ''))
    : [];
  const free = language && ([language, ...languages].find((tag) => !taken.includes(tag.toLowerCase())) ?? language);
  return { kind: 'text', text: '', language: datatype ? '' : free, datatype: typed(datatype) };
}

export function fieldOf(
  setting: FormSetting,
  subject: Term,
  predicate: string,
  shaped = setting.shaped?.(subject),
): FormField {
  const field = fieldByHabit(setting, subject, predicate);
  const spell = (iri: string): string => termText(factory.namedNode(iri), shownPrefixes(setting.prefixes));
  return shaped ? withShape(field, shaped, spell) : field;
}

function fieldByHabit(setting: FormSetting, subject: Term, predicate: string): FormField {
  const { graph, habits } = setting;
  const { range, languages } = habits.of(isXlLabelling(predicate) ? XL_LITERAL_FORM : predicate);
  const name = fieldName(predicate, shownLabel(graph, factory.namedNode(predicate), habits.languages));
  const blank = blankInput(setting, subject, predicate);
  const [known, members] = [...FIELD_GROUPS].find(([, predicates]) => predicates.includes(predicate)) ?? [];
  const isName =
    blank.kind === 'text' && /\b(name|label|title|synonym)\b/i.test(name) && subject.termType === 'NamedNode';
  const group = known ?? (isName ? (/^preferred/i.test(name) ? 'Names' : 'Other names') : 'Details');
  return {
    predicate,
    name,
    group,
    order: GROUPS.indexOf(group) * GROUP_SPAN + (members?.indexOf(predicate) ?? GROUP_SPAN - 1),
    required: false,
    pickFrom: TAKE_EXPRESSIONS.has(predicate) ? (range ?? `${OWL}Class`) : range,
    languages,
    blank,
  };
}

function offeredPredicates({ graph, habits }: FormSetting, subject: Term, under?: string): string[] {
  if (subject.termType === 'BlankNode' && under !== undefined) return habits.fieldsUnder(under);
  const types = valuesOf(graph, subject, RDF_TYPE).map(({ value }) => value);
  return [
    RDF_TYPE,
    habits.labels(types[0]).predicate,
    ...types.flatMap((type) => STANDARD_FIELDS.get(type) ?? []),
    ...types.flatMap((type) => habits.fieldsOfType(type)),
  ];
}

/**
 * The fields that a resource has values for, and those that its shapes or its peers have, in order. `under` is the predicate that
 * holds it, for a blank node shown inside another form.
 */
export function fieldsOf(setting: FormSetting, subject: Term, under?: string): FormField[] {
  const { index, terms } = setting.graph;
  const own = index.predicates(terms.find(subject)).map((id) => terms.key(id));
  const lacking = [...new Set(offeredPredicates(setting, subject, under))].filter((iri) => !own.includes(iri));
  const shaped = setting.shaped?.(subject);
  return [...new Set([...own, ...(shaped?.keys() ?? []), ...lacking.slice(0, OFFERED)])]
    .map((predicate) => fieldOf(setting, subject, predicate, shaped))
    .sort((a, b) => a.order - b.order || a.name.localeCompare(b.name));
}

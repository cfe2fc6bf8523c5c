import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { factory, type Term, type TermKey, termFromKey, termKey } from '../../rdf/terms.ts';
import { namesFor } from '../../resources/form/form-edit.ts';
import type { FormInputKind } from '../../resources/form/form-input.ts';
import type { FormNames } from '../../resources/form/form-names.ts';
import { idOfIri } from '../../resources/habits/sample.ts';
import { wantedAtCaret } from '../../resources/manchester/caret.ts';
import { vocabulary } from '../edit/vocabulary.ts';
import type { Workspace } from '../workspace.ts';
import { formSetting } from './form-setting.ts';
import type { ShownField } from './form-view.ts';
import { findNames, nameMatcher } from './name-index.ts';

export interface FormSuggestion {
  readonly name: string;
  readonly note?: string;
  /** Absent for a keyword. */
  readonly key?: TermKey;
  /** In an expression, what takes the place of the text from `from` to the caret. */
  readonly insert?: string;
  readonly from?: number;
}

export interface FormSuggestions {
  /** The text that they are for. */
  readonly text: string;
  readonly matches: readonly FormSuggestion[];
  /** Whether the text could be the label of a resource that is yet to be made or fetched. */
  readonly isName: boolean;
}

type SuggestedFor = Pick<ShownField, 'subject' | 'predicate' | 'pickFrom' | 'choices'>;
type Candidate = { readonly term: Term; readonly text: string };

const SHOWN = 7;

/** The types in use, then the classes of the bundled vocabularies. Those and datatypes are offered once a prefix is typed. */
async function classesAndDatatypes(
  workspace: Workspace,
  names: FormNames,
  typed: string,
  isType: boolean,
): Promise<Candidate[]> {
  const { graph } = workspace.document;
  const inUse = isType ? graph.index.ids('pos', idOfIri(graph, RDF_TYPE)).map((id) => graph.terms.term(id)) : [];
  const matches = nameMatcher(typed.slice(typed.indexOf(':') + 1));
  const bundled = [...(isType || typed.includes(':') ? await vocabulary() : [])]
    .filter(([iri, { kind }]) => (kind === 'class' || (!isType && kind === 'datatype')) && matches(localName(iri)))
    .map(([iri]) => factory.namedNode(iri))
    .filter((term) => names.turtle(term).startsWith(typed.slice(0, typed.indexOf(':') + 1)));
  return [...inUse, ...bundled]
    .map((term) => ({ term, text: workspace.nameOf(term) }))
    .filter(({ text }) => matches(text));
}

async function resourcesFor(
  workspace: Workspace,
  names: FormNames,
  typed: string,
  fits: (term: Term) => boolean,
  isType: boolean,
): Promise<(FormSuggestion & Candidate)[]> {
  const { terms } = workspace.document.graph;
  const isPrefixed = names.parser.formOf(typed) === 'prefixed';
  const prefix = isPrefixed ? typed.slice(0, typed.indexOf(':') + 1) : '';
  const found = await findNames(workspace, typed.slice(prefix.length));
  const wanted = typed.slice(prefix.length).toLowerCase();
  const candidates = [
    ...names.meanings(typed).map((term) => ({ term, text: typed })),
    ...found.map(({ id, text }) => ({ term: terms.term(id), text })),
    ...(await classesAndDatatypes(workspace, names, typed, isType)),
  ];
  const cost = ({ term, text }: Candidate): number => {
    const lower = text.toLowerCase();
    return (fits(term) ? 0 : 3000) + (lower === wanted ? 0 : lower.startsWith(wanted) ? 1000 : 2000) + text.length;
  };
  const best = new Map<TermKey, Candidate>();
  for (const candidate of candidates.map((one) => ({ ...one, cost: cost(one) })).sort((a, b) => a.cost - b.cost)) {
    const { term } = candidate;
    if (best.size === SHOWN || best.has(termKey(term)) || term.termType !== 'NamedNode') continue;
    if (names.turtle(term).startsWith(prefix)) best.set(termKey(term), candidate);
  }
  return Array.from(best, ([key, { term, text }]) => {
    const name = workspace.nameOf(term);
    const isOtherName = ![name, localName(term.value)].some((own) => own.toLowerCase() === text.toLowerCase());
    return { key, term, text, name, note: isOtherName ? `“${text}”` : names.turtle(term) };
  });
}

/** What to offer under a value's editor. For an expression, `text` ends at the caret. */
export async function suggest(
  workspace: Workspace,
  field: SuggestedFor,
  kind: FormInputKind,
  text: string,
): Promise<FormSuggestions> {
  const names = namesFor(formSetting(workspace), termFromKey(field.subject), field.pickFrom);
  const typed = text.trim();
  if (field.choices) {
    const matches = field.choices
      .map((key) => ({ key, term: termFromKey(key) }))
      .map(({ key, term }) => ({ key, name: term.termType === 'Literal' ? term.value : workspace.nameOf(term) }))
      .filter(({ name }) => nameMatcher(typed)(name));
    return { text, matches, isName: false };
  }
  if (kind === 'text' || kind === 'list' || typed === '') return { text, matches: [], isName: false };
  const isNew = ['text', 'bare'].includes(names.parser.formOf(typed)) && names.meanings(typed).length === 0;
  if (kind !== 'expression') {
    const isType = kind === 'node' || field.predicate === RDF_TYPE;
    const found = await resourcesFor(workspace, names, typed, (term) => isType || names.fits(term), isType);
    const matches = found
      .filter(({ key }) => key !== field.subject)
      .map(({ key, name, note }) => ({ key, name, note }));
    return { text, matches, isName: kind === 'link' && names.parser.formOf(typed) === 'text' };
  }
  const { name, keywords } = wantedAtCaret(text);
  const fits = (term: Term): boolean => !name?.isProperty || names.fits(term, 'property');
  const found = name?.typed ? await resourcesFor(workspace, names, name.typed, fits, false) : [];
  const resources = found.map(({ term, text: _, ...match }) => ({
    ...match,
    insert: names.spell(term),
    from: name?.from,
  }));
  const words = keywords.map(({ word, from }) => ({ name: word, insert: word, from }));
  const isOneName =
    name?.from === 0 && !typed.startsWith("'") && (found.length > 0 || words.length === 0 || !text.includes(' '));
  return { text, matches: [...resources, ...words], isName: isNew && isOneName };
}

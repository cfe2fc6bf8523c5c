import { NO_TERM } from '../../document/term-id.ts';
import { OWL, RDF_TYPE, RDFS, SKOS } from '../../rdf/namespaces.ts';
import { TermParser } from '../../rdf/parse-term.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory, type TermKey, termFromKey } from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { newResourceQuads } from '../../resources/changes/builders.ts';
import { mintIri } from '../../resources/habits/minting.ts';
import { peersOf, valuesOf } from '../../resources/habits/peers.ts';
import { idOfIri } from '../../resources/habits/sample.ts';
import { Problem } from '../../task/problem.ts';
import type { UndoStep, Workspace } from '../workspace.ts';
import { formSetting } from './form-setting.ts';

export interface NewResourceHints {
  /** A resource whose type to start with, instead of the commonest. */
  readonly like?: TermKey;
}

export interface TypeChoice {
  /** In Turtle. */
  readonly type: string;
  readonly name: string;
  readonly count: number;
}

export interface NewResourceStart {
  readonly types: readonly TypeChoice[];
  readonly type: string;
  /** One for each label to ask for, the usual one first; '' for none. */
  readonly languages: readonly string[];
}

export interface NewResourceDraft {
  /** In Turtle, as is `iri`. Empty for none. */
  readonly type: string;
  readonly labels: readonly { readonly text: string; readonly language: string }[];
  /** Minted when empty. */
  readonly iri: string;
}

const TYPES_OFFERED = 40;
const LANGUAGES_ASKED = 4;
const USUAL_TYPES = [
  `${SKOS}Concept`,
  `${OWL}Class`,
  `${OWL}ObjectProperty`,
  `${OWL}DatatypeProperty`,
  `${SKOS}ConceptScheme`,
];

const turtle = ({ document }: Workspace, iri: string): string =>
  termText(factory.namedNode(iri), shownPrefixes(document.prefixes));

export function start(workspace: Workspace, hints: NewResourceHints): NewResourceStart {
  const { graph, habits } = formSetting(workspace);
  const { index, terms } = graph;
  const typing = idOfIri(graph, RDF_TYPE);
  const countOf = (iri: string): number => index.count('pos', typing, idOfIri(graph, iri));
  const commonestFirst = (iris: string[]): string[] =>
    iris.filter((iri) => !iri.startsWith('_:')).sort((a, b) => countOf(b) - countOf(a));
  const typeOf = (key?: TermKey): string | undefined => {
    if (key === undefined || key.startsWith('_:')) return undefined;
    const own = commonestFirst(valuesOf(graph, termFromKey(key), RDF_TYPE).map(({ value }) => value));
    return own.find((iri) => [...USUAL_TYPES, `${RDFS}Class`].includes(iri)) ?? own[0];
  };
  const inUse = commonestFirst(index.ids('pos', typing).map((id) => terms.key(id)))
    .slice(0, TYPES_OFFERED)
    .filter((iri) => peersOf(graph, iri).length > 0);
  const type = typeOf(hints.like) ?? inUse[0] ?? USUAL_TYPES[0];
  const { language, languages } = habits.labels(type);
  return {
    types: Array.from(new Set([...inUse, type, ...USUAL_TYPES]), (iri) => ({
      type: turtle(workspace, iri),
      name: workspace.nameOf(factory.namedNode(iri)),
      count: countOf(iri),
    })),
    type: turtle(workspace, type),
    languages: language ? [...new Set([language, ...languages])].slice(0, LANGUAGES_ASKED) : [''],
  };
}

function readIri(parser: TermParser, text: string): string | undefined {
  return text.trim() === '' ? undefined : parser.parse(text, 'predicate').value;
}

/** The IRI that it would get, in Turtle. */
export function mint(workspace: Workspace, typed: string, label: string): string {
  const { graph, prefixes, base } = workspace.document;
  const type = readIri(new TermParser(prefixes, base), typed);
  return turtle(workspace, mintIri(graph, { type, label, fallback: prefixes[''] }).value);
}

export async function create(
  workspace: Workspace,
  draft: NewResourceDraft,
): Promise<{ key: TermKey; step?: UndoStep }> {
  const { graph, prefixes, base } = workspace.document;
  const parser = new TermParser(prefixes, base);
  const labels = draft.labels
    .filter(({ text }) => text.trim() !== '')
    .map(({ text, language }) => parser.literal(text.trim(), language.trim().replace(/^@/, ''), ''));
  const iri = readIri(parser, draft.iri);
  if (labels.length === 0) throw new Problem('The new resource needs a label.');
  if (iri !== undefined && graph.index.count('spo', idOfIri(graph, iri)) > 0) {
    throw new Problem(`The document already describes ${draft.iri.trim()}.`, { hint: 'Give it another IRI.' });
  }
  const { resource, quads } = newResourceQuads(graph, {
    type: readIri(parser, draft.type),
    labels,
    iri: iri === undefined ? undefined : factory.namedNode(iri),
    fallback: prefixes[''],
  });
  // A document that writes a vocabulary's IRIs in full goes on doing so.
  const isUnseen = (value: string): boolean => idOfIri(graph, value) === NO_TERM;
  const novel = quads.filter(({ predicate, object }) =>
    isUnseen(predicate.value === RDF_TYPE ? object.value : predicate.value),
  );
  const declared = missingPrefixes(novel, prefixes);
  const applied = await workspace.commit(
    {
      label: 'New resource',
      removed: [],
      added: quads,
      prefixes: Object.keys(declared).length > 0 ? { ...prefixes, ...declared } : undefined,
    },
    workspace.revision,
  );
  return { key: resource.value, step: applied?.step };
}

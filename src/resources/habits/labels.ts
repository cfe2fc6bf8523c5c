import type { Graph } from '../../document/graph.ts';
import type { TermId } from '../../document/term-id.ts';
import { LABEL_PREDICATES, RDFS, SKOS } from '../../rdf/namespaces.ts';
import { factory, type Term } from '../../rdf/terms.ts';
import { peersOf } from './peers.ts';
import { usualLanguages } from './predicates.ts';
import { idOfIri, sampleLinks } from './sample.ts';

export const SKOSXL = 'http://www.w3.org/2008/05/skos-xl#';
export const XL_PREF_LABEL = `${SKOSXL}prefLabel`;
export const XL_LITERAL_FORM = `${SKOSXL}literalForm`;

const CANDIDATES = [...LABEL_PREDICATES, XL_PREF_LABEL];

export interface LabelHabit {
  /** `skosxl:prefLabel` when labels are only resources of their own. */
  readonly predicate: string;
  /** Whether labels are SKOS-XL resources, alone or beside a plain `predicate`. */
  readonly isXl: boolean;
  /** The usual language; absent when labels usually have none. */
  readonly language?: string;
  /** The commonest first. */
  readonly languages: readonly string[];
}

/** How the resources of a type are labelled, or failing that, how any are. `wanted` is the user's languages. */
export function labelHabit(graph: Graph, type?: string, wanted: readonly string[] = []): LabelHabit {
  const { index, terms } = graph;
  const peers = peersOf(graph, type);
  const usesOf = (iri: string): TermId[][] => {
    const id = idOfIri(graph, iri);
    if (peers.length === 0 && type === undefined) return sampleLinks(graph, id).map(([, label]) => [label]);
    return peers.map((peer) => index.objects(peer, id)).filter((labels) => labels.length > 0);
  };
  const uses = CANDIDATES.map(usesOf);
  const most = Math.max(...uses.map(({ length }) => length));
  if (most === 0 && type === undefined) return { predicate: `${RDFS}label`, isXl: false, languages: [] };
  if (most === 0) {
    const general = labelHabit(graph, undefined, wanted);
    return type?.startsWith(SKOS) && !general.isXl ? { ...general, predicate: `${SKOS}prefLabel` } : general;
  }
  const best = uses.findIndex(({ length }) => length === most);
  const form = idOfIri(graph, XL_LITERAL_FORM);
  const texts = uses[best]
    .flat()
    .flatMap((id) => (CANDIDATES[best] === XL_PREF_LABEL ? index.objects(id, form) : [id]))
    .map((id) => terms.term(id))
    .filter((term) => term.termType === 'Literal');
  const isXl = uses[CANDIDATES.length - 1].length * 2 > most;
  return { predicate: CANDIDATES[best], isXl, ...usualLanguages(texts, wanted) };
}

function labelledAs(graph: Graph, text: string): TermId[] {
  const { index, terms } = graph;
  const tags = [...terms.spellings.values()].flatMap((spellings) => [...spellings]);
  const literals = ['', ...tags].map((tag) => terms.find(factory.literal(text, tag))).filter(Boolean);
  const holders = (iri: string, values: TermId[]): TermId[] =>
    values.flatMap((value) => index.subjects(idOfIri(graph, iri), value));
  return [
    ...LABEL_PREDICATES.flatMap((iri) => holders(iri, literals)),
    ...holders(XL_PREF_LABEL, holders(XL_LITERAL_FORM, literals)),
  ];
}

/** The resources with just this label, in any language. Only if there is none are other letter cases tried. */
export function resourcesLabelled(graph: Graph, label: string): Term[] {
  const text = label.trim();
  const lower = text.toLowerCase();
  const raised = (pattern: RegExp): string => lower.replace(pattern, (letter) => letter.toUpperCase());
  const exact = [text, text.normalize('NFC'), text.normalize('NFD')];
  for (const spellings of [exact, [lower, raised(/^./u), raised(/(?<=^|\s)./gu), text.toUpperCase()]]) {
    const found = new Set([...new Set(spellings)].flatMap((spelling) => labelledAs(graph, spelling)));
    if (found.size > 0) return [...found].map((id) => graph.terms.term(id));
  }
  return [];
}

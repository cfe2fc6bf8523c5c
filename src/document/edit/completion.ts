import { DESCRIPTION_PREDICATES, LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import { expandName, localName, type Prefixes } from '../../rdf/prefixes.ts';
import { shortener } from '../../rdf/shown-prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory, type Term } from '../../rdf/terms.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import { textPattern } from '../../text/text-pattern.ts';
import type { Graph } from '../graph.ts';
import { bestText } from '../labels.ts';
import { DEFAULT_GRAPH, FIRST_TERM, type TermId } from '../term-id.ts';

export interface VocabularyTerm {
  readonly iri: string;
  readonly kind: 'class' | 'property' | 'datatype' | 'other';
  readonly label?: string;
  readonly description?: string;
}

/** What the text is for. `class` is the object of rdf:type. */
export type CompletionSlot = 'subject' | 'predicate' | 'object' | 'graph' | 'class' | 'datatype';

export interface Completion {
  /** As it would be typed. */
  readonly text: string;
  readonly label?: string;
  readonly description?: string;
  readonly inDocument: boolean;
}

export interface CompletionSource {
  readonly graph: Graph;
  /** As `shownPrefixes` gives them. */
  readonly prefixes: Prefixes;
  readonly languages: readonly string[];
  readonly vocabulary: ReadonlyMap<string, VocabularyTerm>;
}

const SHOWN = 12;
/** The scan of a large document stops once it has this many to rank. */
const ENOUGH = 300;

const KINDS: Readonly<Record<CompletionSlot, readonly VocabularyTerm['kind'][]>> = {
  subject: ['class', 'property', 'other'],
  predicate: ['property'],
  object: ['class', 'property', 'datatype', 'other'],
  graph: [],
  class: ['class'],
  datatype: ['datatype'],
};

/** Resources in use whose name or label holds the text. */
function documentTerms({ graph, prefixes }: CompletionSource, typed: string, slot: CompletionSlot): Term[] {
  const { terms, index } = graph;
  if (slot === 'datatype') return [];
  if (slot === 'graph') {
    const named = index.graphs().filter((id) => id !== DEFAULT_GRAPH);
    return named.slice(0, ENOUGH).map((id) => terms.term(id));
  }
  if (slot === 'predicate') return index.ids('pos').map((id) => terms.term(id));

  const shorten = shortener(prefixes);
  const pattern = textPattern(typed);
  // What follows the prefix is in the full IRI too, so it rules most terms out before any is shortened.
  const tail = textPattern(typed.slice(typed.indexOf(':') + 1));
  const mayBePrefix = Object.keys(prefixes).some((prefix) => pattern.test(prefix));
  const labels = LABEL_PREDICATES.map((iri) => terms.find(factory.namedNode(iri)));
  const found = new Set<TermId>();
  for (let id = FIRST_TERM; id < terms.limit && found.size < ENOUGH; id++) {
    const key = terms.key(id);
    if (key[0] === '"') {
      if (!pattern.test(key)) continue;
      for (const label of labels) for (const subject of index.subjects(label, id)) found.add(subject);
    } else if (key[0] !== '[' && (mayBePrefix || tail.test(key))) {
      const isNamed = pattern.test(shorten(key) ?? key) || (typed.includes('/') && pattern.test(key));
      if (isNamed && (index.count('spo', id) > 0 || index.count('osp', id) > 0)) found.add(id);
    }
  }
  return [...found].slice(0, ENOUGH).map((id) => terms.term(id));
}

/** Lower is better; undefined for no match. */
function rank(typed: string, text: string, iri: string, label: string = ''): number | undefined {
  const [name, local, words] = [text, localName(iri), label].map((part) => part.toLowerCase().normalize());
  const ranks = [
    name === typed || local === typed || words === typed,
    name.startsWith(typed) || local.startsWith(typed) || iri.toLowerCase().startsWith(typed),
    ` ${words}`.includes(` ${typed}`),
    name.includes(typed),
  ];
  return ranks.includes(true) ? ranks.indexOf(true) : undefined;
}

export function complete(source: CompletionSource, text: string, slot: CompletionSlot): Completion[] {
  const { graph, prefixes, languages, vocabulary } = source;
  const shorten = shortener(prefixes);
  const bare = text.trim().replace(/^<|>$/g, '');
  // A namespace may have several names, as dct: and dcterms: do. Terms are matched under the one that is shown.
  const aliased = expandName(bare, { ...WELL_KNOWN_PREFIXES, ...prefixes });
  const typed = ((aliased && shorten(aliased)) || bare).toLowerCase().normalize();
  if (typed === '' || typed.length > 200 || typed[0] === '"') return [];
  const ranked = new Map<string, { term: Term; rank: number; completion: Completion }>();
  const offer = (term: Term, name: string, label: string | undefined, inDocument: boolean): void => {
    const position = ranked.has(term.value) ? undefined : rank(typed, name, term.value, label);
    if (position === undefined) return;
    ranked.set(term.value, {
      term,
      rank: position + (inDocument ? 0 : 1.5),
      completion: { text: name, label, inDocument },
    });
  };

  for (const term of documentTerms(source, typed, slot)) {
    offer(term, termText(term, prefixes), bestText(graph, term, languages) ?? vocabulary.get(term.value)?.label, true);
  }
  for (const { iri, kind, label } of vocabulary.values()) {
    if (KINDS[slot].includes(kind)) offer(factory.namedNode(iri), shorten(iri) ?? `<${iri}>`, label, false);
  }

  return [...ranked.values()]
    .sort((a, b) => a.rank - b.rank || a.completion.text.length - b.completion.text.length)
    .slice(0, SHOWN)
    .map(({ term, completion }) => ({
      ...completion,
      description: bestText(graph, term, languages, DESCRIPTION_PREDICATES) ?? vocabulary.get(term.value)?.description,
    }));
}

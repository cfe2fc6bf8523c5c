import type { Graph } from '../../document/graph.ts';
import { FIRST_TERM, NO_TERM, type TermId } from '../../document/term-id.ts';
import { factory, type NamedNode } from '../../rdf/terms.ts';
import { peersOf } from './peers.ts';
import { commonest, idOfIri, tally } from './sample.ts';

export type SlugStyle = 'kebab-case' | 'snake_case' | 'Snake_case' | 'camelCase' | 'PascalCase';

/** `stem` is all that comes before the part that differs: a namespace, and any letters such as `UBERON_`. */
export type MintHabit =
  | { readonly kind: 'uuid'; readonly stem: string }
  | { readonly kind: 'number'; readonly stem: string; readonly width: number }
  | { readonly kind: 'slug'; readonly stem: string; readonly style: SlugStyle };

export interface MintRequest {
  readonly type?: string;
  readonly label: string;
  /** The namespace to use when the document names nothing yet. */
  readonly fallback?: string;
  /** IRIs minted for the same change, which the graph does not hold yet. The new one is added. */
  readonly taken?: Set<string>;
}

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

function patternOf(iri: string): string {
  if (UUID.test(iri)) return `uuid ${iri.slice(0, -36)}`;
  const numbered = iri.replace(/(?<!\d)\d+$/, '');
  return numbered === iri ? `slug ${iri.replace(/(?<=[/#:])[^/#:]*$/, '')}` : `number ${numbered}`;
}

function slugStyle(locals: readonly string[]): SlugStyle {
  const isUpper = commonest(locals.map((local) => /^\p{Lu}/u.test(local)));
  const joint = commonest(
    locals.flatMap((local) => /[-_]/.exec(local)?.[0] ?? (/\p{Ll}\p{Lu}/u.test(local) ? '' : [])),
  );
  if (joint === '_') return isUpper ? 'Snake_case' : 'snake_case';
  if (joint !== '-' && isUpper) return 'PascalCase';
  return joint === '' ? 'camelCase' : 'kebab-case';
}

function someSubjects({ rows }: Graph): TermId[] {
  return [...new Set(rows.subjects.subarray(0, Math.min(rows.limit, 2000)))].filter((id) => id !== NO_TERM);
}

/** How the document names resources of a type, or failing that, any resources. */
export function mintHabit(graph: Graph, type?: string, fallback: string = 'https://example.org/'): MintHabit {
  const irisOf = (ids: TermId[]): string[] =>
    ids.map((id) => graph.terms.term(id)).flatMap((term) => (term.termType === 'NamedNode' ? term.value : []));
  const own = irisOf(peersOf(graph, type));
  const iris = [own, irisOf(peersOf(graph)), irisOf(someSubjects(graph))].find(({ length }) => length > 0) ?? [];
  const [kind, stem] = (tally(iris.map(patternOf))[0]?.[0] ?? `slug ${fallback}`).split(' ');
  const locals = iris.filter((iri) => patternOf(iri) === `${kind} ${stem}`).map((iri) => iri.slice(stem.length));
  if (kind === 'uuid') return { kind, stem };
  if (kind === 'number') return { kind, stem, width: locals.find((digits) => digits[0] === '0')?.length ?? 1 };
  const isClass = own.length === 0 && type?.endsWith('Class');
  const isProperty = type?.endsWith('Property') && !locals.some((local) => /[-_]/.test(local));
  return { kind: 'slug', stem, style: isClass ? 'PascalCase' : isProperty ? 'camelCase' : slugStyle(locals) };
}

function slugOf(label: string, style: SlugStyle): string {
  const plain = label.normalize('NFD').replace(/(?<=[a-z])\p{M}+|['’]/giu, '');
  const words = plain.normalize('NFC').match(/[\p{L}\p{N}\p{M}]+/gu) ?? ['resource'];
  const raised = (word: string): string => word.replace(/^./u, (letter) => letter.toUpperCase());
  if (style === 'PascalCase') return words.map(raised).join('');
  if (style === 'camelCase') return words[0].toLowerCase() + words.slice(1).map(raised).join('');
  if (style === 'Snake_case') return raised(words.join('_'));
  return words.join(style === 'kebab-case' ? '-' : '_').toLowerCase();
}

const highestNumbers = new WeakMap<Graph, Map<string, { readUpTo: TermId; highest: bigint }>>();

/**
 * No sample can give the highest number, so each term is read once and the answer is kept. Terms outlast their triples,
 * so the number of a resource that was just deleted is not given out again.
 */
function highestNumber(graph: Graph, stem: string): bigint {
  const byStem = highestNumbers.get(graph) ?? new Map();
  const known = byStem.get(stem) ?? { readUpTo: FIRST_TERM, highest: 0n };
  highestNumbers.set(graph, byStem.set(stem, known));
  for (; known.readUpTo < graph.terms.limit; known.readUpTo++) {
    const iri = graph.terms.numbering.spelling(known.readUpTo);
    const digits = iri.startsWith(stem) ? iri.slice(stem.length) : '';
    if (/^\d+$/.test(digits) && BigInt(digits) > known.highest) known.highest = BigInt(digits);
  }
  return known.highest;
}

/** An IRI for a new resource, made as the document makes them. */
export function mintIri(
  graph: Graph,
  { type, label, fallback, taken }: MintRequest,
  habit: MintHabit = mintHabit(graph, type, fallback),
): NamedNode {
  const { index } = graph;
  const candidate = (turn: number): string => {
    if (habit.kind === 'uuid') return crypto.randomUUID();
    if (habit.kind === 'number') return `${highestNumber(graph, habit.stem) + BigInt(turn)}`.padStart(habit.width, '0');
    const joint = /[-_]/.exec(habit.style)?.[0] ?? '';
    return slugOf(label, habit.style) + (turn > 1 ? joint + turn : '');
  };
  for (let turn = habit.kind === 'number' ? 1 + countOf(taken, habit.stem) : 1; ; turn++) {
    const iri = habit.stem + candidate(turn);
    const id = idOfIri(graph, iri);
    if (taken?.has(iri) || index.count('spo', id) + index.count('pos', id) + index.count('osp', id) > 0) continue;
    taken?.add(iri);
    if (taken) turns.set(taken, (turns.get(taken) ?? new Map()).set(habit.stem, turn));
    return factory.namedNode(iri);
  }
}

/** Where a run of numbers has got to, so that minting thousands for one change does not count up from 1 for each. */
const turns = new WeakMap<Set<string>, Map<string, number>>();
const countOf = (taken: Set<string> | undefined, stem: string): number => (taken && turns.get(taken)?.get(stem)) ?? 0;

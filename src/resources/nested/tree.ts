import type { Graph } from '../../document/graph.ts';
import { RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Quad, type Term, termKey } from '../../rdf/terms.ts';

export const FIRST = factory.namedNode(`${RDF}first`);
export const REST = factory.namedNode(`${RDF}rest`);
export const NIL = factory.namedNode(`${RDF}nil`);

/**
 * A value with all that hangs under it: a term alone, a blank node with its `facts`, or a list with its `items`. One
 * that was read has its terms and quads. One that was typed has neither for its blank nodes, which are yet to be made.
 */
export interface NestedTree {
  readonly term?: Term;
  readonly facts?: readonly NestedFact[];
  readonly items?: readonly NestedItem[];
  /** It goes on, but reading stopped: at a cycle, or at the limit. */
  readonly isCut?: boolean;
}

export interface NestedFact {
  readonly predicate: string;
  readonly value: NestedTree;
  readonly quad?: Quad;
}

export interface NestedItem {
  readonly value: NestedTree;
  readonly cell?: { readonly first: Quad; readonly rest: Quad; readonly quads: readonly Quad[] };
}

export type QuadsOfSubject = (subject: Term) => readonly Quad[];

export const quadsOfSubjectIn =
  (graph: Graph): QuadsOfSubject =>
  (subject) => [...graph.quads(graph.rowsWith('subject', graph.terms.find(subject)))];

const MAX_DEPTH = 40;

function cellOf(quads: readonly Quad[]): NestedItem['cell'] {
  const own = quads.filter(({ predicate, object }) => predicate.value !== RDF_TYPE || object.value !== `${RDF}List`);
  const [first, rest] = [FIRST, REST].map((link) => own.find(({ predicate }) => predicate.equals(link)));
  return own.length === 2 && first && rest ? { first, rest, quads } : undefined;
}

/** Reads at most about `limit` blank nodes. A list that forks, loops or has no end is read as plain blank nodes. */
export function readTree(root: Term, quadsOf: QuadsOfSubject, limit: number = 20_000): NestedTree {
  const path = new Set<string>();
  let left = limit;

  function readList(head: Term): NestedTree | undefined {
    const cells = new Map<string, NonNullable<NestedItem['cell']>>();
    let at = head;
    while (!at.equals(NIL) && cells.size <= left) {
      const cell = at.termType === 'BlankNode' && !cells.has(at.value) ? cellOf(quadsOf(at)) : undefined;
      if (!cell) return undefined;
      cells.set(at.value, cell);
      at = cell.rest.object;
    }
    left -= cells.size;
    const items = Array.from(cells.values(), (cell) => ({ cell, value: read(cell.first.object) }));
    return { term: head, items, isCut: !at.equals(NIL) };
  }

  function read(term: Term): NestedTree {
    if (term.equals(NIL)) return { term, items: [] };
    if (term.termType !== 'BlankNode') return { term };
    if (path.has(term.value) || path.size >= MAX_DEPTH || left-- <= 0) return { term, isCut: true };
    path.add(term.value);
    const tree = readList(term) ?? {
      term,
      facts: quadsOf(term).map((quad) => ({ predicate: quad.predicate.value, value: read(quad.object), quad })),
    };
    path.delete(term.value);
    return tree;
  }

  return read(root);
}

export const childrenOf = (tree: NestedTree): NestedTree[] =>
  (tree.facts ?? tree.items ?? []).map(({ value }) => value);

/** The same for two trees that say the same, whatever their blank nodes are called. */
export function structureOf(tree: NestedTree): string {
  if (tree.items) return `(${childrenOf(tree).map(structureOf).join(' ')})`;
  if (!tree.facts) return JSON.stringify(tree.term && termKey(tree.term));
  const facts = tree.facts.map(({ predicate, value }) => `${predicate} ${structureOf(value)}`);
  return `[${facts.sort().join(';')}]`;
}

/** What the tree says, to be made again from new blank nodes. */
export function copyOf(tree: NestedTree): NestedTree {
  if (tree.items) return { items: tree.items.map(({ value }) => ({ value: copyOf(value) })) };
  return tree.facts ? { facts: tree.facts.map(({ predicate, value }) => ({ predicate, value: copyOf(value) })) } : tree;
}

/** The triples by which a blank node hangs from a resource, the nearest first. Empty for any other term. */
export function holdersOf(graph: Graph, term: Term): Quad[] {
  const holders: Quad[] = [];
  const seen = new Set<string>();
  for (let node = term; node.termType === 'BlankNode' && !seen.has(node.value) && seen.size < 1000; ) {
    seen.add(node.value);
    const links = [...graph.quads(graph.rowsWith('object', graph.terms.find(node)))];
    const holder = links.find(({ subject }) => subject.termType === 'NamedNode') ?? links[0];
    if (!holder) break;
    holders.push(holder);
    node = holder.subject;
  }
  return holders;
}

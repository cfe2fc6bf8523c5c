/**
 * What a user means by an edit is often more than the triples that they touched. Completing a change adds the rest, in
 * this order, since each step can give work to the next: inverses, lists, annotations, and blank nodes left unreached.
 * It reads only the neighbourhood of the change.
 */
import type { Change } from '../../document/change.ts';
import type { Graph } from '../../document/graph.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { blankLabelsIn } from '../../rdf/term-parts.ts';
import { factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { knownInverse, statedInverse } from '../habits/inverses.ts';
import { isAnnotationLink, withAnnotationsFollowing } from '../nested/annotations.ts';
import { PendingChange } from './pending-change.ts';

/** What completing a change added to it. */
export interface ChangeExtras {
  /** Inverse triples added or removed. */
  readonly inverses: number;
  /** Items that left a list, which was closed up. */
  readonly listItems: number;
  /** Annotations that went with their triples. */
  readonly annotations: number;
  /** Blank nodes that nothing reached any more. */
  readonly blankNodes: number;
}

export interface CompletedChange extends Change {
  readonly extras: ChangeExtras;
}

/** Steps to leave out. */
export interface CompletionOptions {
  readonly inverses?: boolean;
  readonly blankNodes?: boolean;
}

const [FIRST, REST, NIL] = [`${RDF}first`, `${RDF}rest`, factory.namedNode(`${RDF}nil`)];

function remembered<T>(find: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => (known.has(key) ? known : known.set(key, find(key))).get(key) as T;
}

function keepInverses(pending: PendingChange): number {
  const { graph, size } = pending;
  const stated = remembered((predicate) => statedInverse(graph, predicate));
  const known = remembered((predicate) => knownInverse(graph, predicate));
  const additions = pending.additions();
  for (const [{ subject, predicate, object }] of pending.edits()) {
    // The inverse goes only if it seldom stands alone. So deleting a stray `narrower` leaves the `broader`.
    const inverse = known(predicate.value);
    if (!inverse || !stated(inverse) || pending.match(subject, predicate.value, object).length > 0) continue;
    for (const quad of pending.match(object, inverse, subject)) pending.remove(quad);
  }
  for (const { subject, predicate, object } of additions) {
    const inverse = stated(predicate.value);
    if (!inverse || pending.match(object, inverse, subject).length > 0) continue;
    const home = pending.match(object, `${RDF}type`)[0] ?? pending.match(object)[0];
    if (home) pending.add(quadOf(object, factory.namedNode(inverse), subject, home.graph));
  }
  return pending.size - size;
}

/** A cell that has lost its item or its link onwards leaves the list, and what pointed to it points past it. */
function closeLists(pending: PendingChange): number {
  const lost = pending.edits().filter(([{ predicate }]) => predicate.value === FIRST || predicate.value === REST);
  const onwards = new Map<string, Term>();
  const cells = new Map<string, Term>();
  for (const [{ subject, predicate, object }] of lost) {
    if (subject.termType !== 'BlankNode' || pending.match(subject, predicate.value).length > 0) continue;
    cells.set(subject.value, subject);
    if (predicate.value === REST) onwards.set(subject.value, object);
  }
  for (const [label, cell] of cells) {
    if (!onwards.has(label)) onwards.set(label, pending.match(cell, REST)[0]?.object ?? NIL);
  }
  let closed = 0;
  for (const cell of cells.values()) {
    for (const link of pending.match(undefined, undefined, cell)) {
      if (link.subject.termType === 'BlankNode' && cells.has(link.subject.value)) continue;
      let next = cell;
      for (let steps = 0; next.termType === 'BlankNode' && cells.has(next.value); steps++, closed++) {
        for (const quad of pending.match(next)) pending.remove(quad);
        next = steps < cells.size ? (onwards.get(next.value) as Term) : NIL;
      }
      pending.replace(link, quadOf(link.subject, link.predicate, next, link.graph));
    }
  }
  return closed;
}

function carryAnnotations(pending: PendingChange): number {
  const asked = pending.toChange('');
  const { removed, added, rows } = withAnnotationsFollowing(pending.graph, asked);
  const dropped = removed.slice(asked.removed.length);
  for (const quad of dropped) pending.remove(quad);
  for (let at = asked.added.length; at < added.length; at++) pending.add(added[at], rows?.[at]);
  const isGone = ({ subject, predicate }: Quad): boolean =>
    isAnnotationLink(predicate.value) && pending.match(subject, predicate.value).length === 0;
  return new Set(dropped.filter(isGone).map(({ subject }) => subject.value)).size;
}

/** The blank nodes under those terms, each with its quads. */
export function blankNodesUnder(view: PendingChange, terms: readonly Term[]): Map<string, Quad[]> {
  const found = new Map<string, Quad[]>();
  const labels = new Set(terms.flatMap(blankLabelsIn));
  for (const label of labels) {
    const quads = view.match(factory.blankNode(label));
    found.set(label, quads);
    for (const { object } of quads) for (const inner of blankLabelsIn(object)) labels.add(inner);
  }
  return found;
}

function dropUnreached(pending: PendingChange): number {
  const { terms } = pending.graph;
  const under = blankNodesUnder(
    pending,
    pending.edits().map(([{ object }]) => object),
  );
  if (under.size === 0) return 0;
  const isHeld = (term: Term): boolean =>
    pending
      .match(undefined, undefined, term)
      .some(({ subject }) => subject.termType !== 'BlankNode' || !under.has(subject.value));
  const quoting = [
    ...[...terms.tripleTerms].map((id) => terms.term(id)),
    ...pending.additions().map(({ object }) => object),
  ].filter((term) => term.termType === 'Quad' && blankLabelsIn(term).some((label) => under.has(label)));
  const held = [...[...under.keys()].map((label) => factory.blankNode(label)), ...quoting].filter(isHeld);
  const kept = blankNodesUnder(pending, held);
  const gone = [...under].filter(([label, quads]) => !kept.has(label) && quads.length > 0);
  for (const [, quads] of gone) for (const quad of quads) pending.remove(quad);
  return gone.length;
}

export function completePending(pending: PendingChange, options: CompletionOptions = {}): ChangeExtras {
  return {
    inverses: options.inverses === false ? 0 : keepInverses(pending),
    listItems: closeLists(pending),
    annotations: carryAnnotations(pending),
    blankNodes: options.blankNodes === false ? 0 : dropUnreached(pending),
  };
}

/** The change with all that must go with it. What was asked for comes first in `removed` and `added`. */
export function completeChange(graph: Graph, change: Change, options?: CompletionOptions): CompletedChange {
  const pending = new PendingChange(graph, change);
  const extras = completePending(pending, options);
  return { ...change, ...pending.toChange(change.label), extras };
}

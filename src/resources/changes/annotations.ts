import { OWL, RDF } from '../../rdf/namespaces.ts';
import { type Quad, quadOf, type Term, termKey } from '../../rdf/terms.ts';
import { PendingChange } from './pending-change.ts';

/** The predicates by which a node names the subject, predicate and object of the triple that it is about. */
const POINTERS = [
  [`${OWL}annotatedSource`, `${OWL}annotatedProperty`, `${OWL}annotatedTarget`],
  [`${RDF}subject`, `${RDF}predicate`, `${RDF}object`],
];
const REIFIES = `${RDF}reifies`;

export const isAnnotationPointer = (predicate: string): boolean =>
  predicate === REIFIES || POINTERS.some((pointers) => pointers.includes(predicate));

/** The same for blank nodes that say the same. An axiom's target is often a copy of the class expression. */
export function structureOf(view: PendingChange, term: Term, seen: Map<string, number> = new Map()): string {
  if (term.termType !== 'BlankNode') return JSON.stringify(termKey(term));
  // The limit keeps a very long list from exhausting the stack; past it, only the node itself is the same.
  if (seen.has(term.value) || seen.size > 500) return `#${seen.get(term.value) ?? term.value}`;
  seen.set(term.value, seen.size);
  const quads = view.match(term).sort((a, b) => (a.predicate.value < b.predicate.value ? -1 : 1));
  return `[${quads.map(({ predicate, object }) => `${predicate.value} ${structureOf(view, object, seen)}`).sort()}]`;
}

/** For each axiom or reified statement about that triple: its three pointing quads. */
export function axiomsAbout(view: PendingChange, { subject, predicate, object }: Quad): Quad[][] {
  return POINTERS.flatMap(([source, property, target]) =>
    view.match(undefined, source, subject).flatMap((first) => {
      const [second] = view.match(first.subject, property, predicate);
      const isTarget = (quad: Quad): boolean =>
        quad.object.equals(object) || structureOf(view, quad.object) === structureOf(view, object);
      const third = second && view.match(first.subject, target).find(isTarget);
      return third ? [[first, second, third]] : [];
    }),
  );
}

const tripleOf = ({ subject, predicate, object }: Quad): Quad => quadOf(subject, predicate, object);

/** Annotations follow a triple that is edited, and go with one that is removed. Returns how many went. */
export function carryAnnotations(pending: PendingChange): number {
  const original = new PendingChange(pending.graph);
  let gone = 0;
  const drop = (pointers: Quad[]): void => {
    const { subject } = pointers[0];
    for (const quad of pointers) pending.remove(quad);
    const isAboutMore = pending.match(subject, REIFIES).length > 0;
    if (subject.termType === 'BlankNode' && !isAboutMore)
      for (const quad of pending.match(subject)) pending.remove(quad);
    gone++;
  };
  for (const [before, after] of pending.edits()) {
    const isStillStated = (): boolean =>
      pending.match(before.subject, before.predicate.value, before.object).length > 0;
    for (const pointers of axiomsAbout(original, before)) {
      if (isStillStated() || !pointers.every((quad) => pending.has(quad))) continue;
      if (!after) {
        // A named statement is a resource in its own right, and stays true of a triple that is no longer asserted.
        if (pointers[0].subject.termType === 'BlankNode') drop(pointers);
        continue;
      }
      const parts = (['subject', 'predicate', 'object'] as const).map(
        (at) => !before[at].equals(after[at]) && after[at],
      );
      for (const [at, quad] of pointers.entries()) {
        const part = parts[at];
        if (part) pending.replace(quad, quadOf(quad.subject, quad.predicate, part, quad.graph));
      }
    }
    if (pending.graph.terms.tripleTerms.size === 0 || isStillStated()) continue;
    for (const quad of pending.match(undefined, REIFIES, tripleOf(before))) {
      if (after) pending.replace(quad, quadOf(quad.subject, quad.predicate, tripleOf(after), quad.graph));
      else if (quad.subject.termType === 'BlankNode') drop([quad]);
    }
  }
  return gone;
}

import { rowsMentioning } from '../../document/edit/rewrite.ts';
import type { Graph } from '../../document/graph.ts';
import { OWL } from '../../rdf/namespaces.ts';
import { type Quad, quadOf, type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { plural } from '../../text/plural.ts';
import { completePending } from '../changes/complete-change.ts';
import { PendingChange } from '../changes/pending-change.ts';
import { TOP_LINKS } from '../hierarchy/rules.ts';
import { isAnnotationLink } from '../nested/annotations.ts';
import {
  distinct,
  FIRST,
  HIERARCHIES,
  holdersOfList,
  isAtOrUnder,
  type PlannedOperation,
  REST,
  stepsDown,
  stepsUp,
  XL_LABELS,
} from './operation.ts';

/** `move` puts them under the resource's parents. `delete` spares those that have another parent. */
export type ChildrenFate = 'move' | 'delete' | 'leave';

const owl = (names: string): Set<string> => new Set(names.split(' ').map((name) => OWL + name));
/** An OWL expression that loses one of these means nothing. */
const VITAL = owl(
  'onProperty someValuesFrom allValuesFrom hasValue onClass onDataRange onDatatype complementOf datatypeComplementOf ' +
    'inverseOf intersectionOf unionOf oneOf members distinctMembers sourceIndividual assertionProperty targetIndividual',
);
/** A list that would say something else with an item less: "gland and part of X" must not become "gland". */
const INDIVISIBLE = owl('intersectionOf propertyChainAxiom hasKey');

export const childrenOfResource = (view: PendingChange, resource: Term): Term[] =>
  distinct(HIERARCHIES.flatMap((links) => stepsDown(view, resource, links).map(({ other }) => other)));

const parentsOf = (view: PendingChange, resource: Term): Term[] =>
  HIERARCHIES.flatMap((links) => stepsUp(view, resource, links).map(({ other }) => other));

function doomedWith(view: PendingChange, resource: Term, fate: ChildrenFate): Map<TermKey, Term> {
  const doomed = new Map([[termKey(resource), resource]]);
  for (const term of fate === 'delete' ? doomed.values() : []) {
    for (const child of childrenOfResource(view, term)) {
      if (parentsOf(view, child).every((parent) => doomed.has(termKey(parent)))) doomed.set(termKey(child), child);
    }
  }
  return doomed;
}

/** Each child's links to the resource, stated again for each of its parents, the same way round and in the same graph. */
function linksPast(view: PendingChange, resource: Term): Quad[] {
  const restated = HIERARCHIES.flatMap((links) => {
    const parents = distinct(stepsUp(view, resource, links).map(({ other }) => other));
    return stepsDown(view, resource, links).flatMap(({ other: child, quad: { subject, predicate, graph } }) =>
      parents
        .filter((parent) => !isAtOrUnder(view, parent, child, links))
        .map((parent) =>
          subject.equals(child) ? quadOf(child, predicate, parent, graph) : quadOf(parent, predicate, child, graph),
        ),
    );
  });
  const orphans = childrenOfResource(view, resource).filter((child) =>
    parentsOf(view, child).every((parent) => parent.equals(resource)),
  );
  const tops = stepsUp(view, resource, TOP_LINKS).flatMap(({ other: scheme, quad: { subject, predicate, graph } }) =>
    orphans.map((child) =>
      subject.equals(resource) ? quadOf(child, predicate, scheme, graph) : quadOf(scheme, predicate, child, graph),
    ),
  );
  return [...restated, ...tops];
}

/** Removes triples, and whatever cannot stand without them. Returns how many OWL expressions went as a whole. */
function removeWithDependents(pending: PendingChange, quads: Quad[]): number {
  const original = new PendingChange(pending.graph);
  const voided = new Set<string>();
  let expressions = 0;
  const isEmptied = (head: Term): boolean => {
    const cells = new Map([[termKey(head), head]]);
    for (const cell of cells.values()) {
      if (pending.match(cell, FIRST).length > 0) return false;
      for (const { object } of original.match(cell, REST)) cells.set(termKey(object), object);
    }
    return true;
  };
  for (const quad of quads) {
    if (!pending.has(quad)) continue;
    pending.remove(quad);
    const { subject, predicate } = quad;
    if (subject.termType !== 'BlankNode' || voided.has(subject.value)) continue;
    if (predicate.value === FIRST) {
      const isLost = ({ predicate: { value }, object }: Quad): boolean =>
        INDIVISIBLE.has(value) || (VITAL.has(value) && isEmptied(object));
      quads.push(...holdersOfList(original, subject).filter(isLost));
    } else if (
      VITAL.has(predicate.value) ||
      (isAnnotationLink(predicate.value) && pending.match(subject, predicate.value).length === 0)
    ) {
      voided.add(subject.value);
      const holders = original.match(undefined, undefined, subject);
      expressions += holders.filter((holder) => holder.subject.termType === 'NamedNode' && pending.has(holder)).length;
      quads.push(...original.match(subject), ...holders);
    }
  }
  return expressions;
}

export function planDeletion(graph: Graph, resource: Term, fate: ChildrenFate = 'move'): PlannedOperation {
  const original = new PendingChange(graph);
  const doomed = doomedWith(original, resource, fate);
  const descendants = doomed.size - 1;
  const isDoomed = (term: Term): boolean => doomed.has(termKey(term));
  for (const term of [...doomed.values()]) {
    for (const { object: label } of XL_LABELS.flatMap((predicate) => original.match(term, predicate))) {
      const users = XL_LABELS.flatMap((predicate) => original.match(undefined, predicate, label));
      if (users.every(({ subject }) => isDoomed(subject))) doomed.set(termKey(label), label);
    }
  }

  const mentions = [...graph.quads(rowsMentioning(graph, [...doomed.values()]))];
  const holds = (term: Term): boolean =>
    term.termType === 'Quad' ? [term.subject, term.predicate, term.object].some(holds) : isDoomed(term);
  const own = mentions.filter(({ subject }) => isDoomed(subject));
  const uses = mentions.filter((quad) => !isDoomed(quad.subject) && holds(quad));
  const pending = new PendingChange(graph);
  const expressions = removeWithDependents(pending, [...own, ...uses]);
  if (fate === 'move') for (const quad of linksPast(original, resource)) pending.add(quad);
  completePending(pending, { inverses: false });

  const asPredicate = uses.filter(({ predicate }) => isDoomed(predicate)).length;
  const others = mentions.length - own.length - uses.length;
  const notes = [
    descendants > 0 && `${plural(descendants, 'resource under it goes', 'resources under it go')} too.`,
    asPredicate > 0 &&
      `${plural(asPredicate, 'triple that has it as its predicate goes', 'triples that have it as their predicate go')}.`,
    expressions > 0 &&
      `${plural(expressions, 'OWL expression that depends on it goes', 'OWL expressions that depend on it go')} as a whole.`,
    others > 0 && `It stays as the graph or datatype of ${plural(others, 'triple')}.`,
  ];
  const result = parentsOf(original, resource).find((parent) => !isDoomed(parent));
  return { change: pending.toChange('Delete'), notes: notes.filter((note) => note !== false), result };
}

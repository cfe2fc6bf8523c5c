/**
 * A merge has two steps. First the source, still under its own name, is made fit to join the target: it loses what
 * would become a loop, a cycle or a repeat, and its preferred labels step down. Annotations follow that as they follow
 * any edit. Then the target's name replaces the source's everywhere, which keeps annotations, lists and triple terms
 * true without further care.
 */
import { renameIn, rowsMentioning } from '../../document/edit/rewrite.ts';
import type { Graph } from '../../document/graph.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { DCTERMS, LABEL_PREDICATES, OWL, RDF_TYPE, SCHEMA, SKOS } from '../../rdf/namespaces.ts';
import { type Literal, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { completePending } from '../changes/complete-change.ts';
import { PendingChange } from '../changes/pending-change.ts';
import { SKOSXL, XL_LITERAL_FORM, XL_PREF_LABEL } from '../habits/labels.ts';
import { annotationsOf, isAnnotationLink } from '../nested/annotations.ts';
import { readTree, structureOf } from '../nested/tree.ts';
import { deprecationQuads } from './deprecate.ts';
import {
  FIRST,
  HIERARCHIES,
  holdersOfList,
  isAtOrUnder,
  OBO_IN_OWL,
  type PlannedOperation,
  stepsUp,
  usesOf,
  withPredicate,
} from './operation.ts';

const ALT_LABEL = `${SKOS}altLabel`;
const ALTERNATIVES: Readonly<Record<string, string>> = {
  [`${SKOS}prefLabel`]: ALT_LABEL,
  [XL_PREF_LABEL]: `${SKOSXL}altLabel`,
  [`${DCTERMS}title`]: `${DCTERMS}alternative`,
  [`${SCHEMA}name`]: `${SCHEMA}alternateName`,
  'https://schema.org/name': 'https://schema.org/alternateName',
};
const OTHER_LABELS = [ALT_LABEL, `${SKOS}hiddenLabel`];
const SYNONYM = `${OBO_IN_OWL}hasExactSynonym`;
/** A resource has one of each of these. */
const SINGLE = ['created', 'modified', 'issued'].map((name) => DCTERMS + name);

/** The merged resource stands where the higher of the two stood, so the lower loses its ways up to that one. */
function cutCycles(pending: PendingChange, source: Term, target: Term): number {
  const cut = new Set<string>();
  const original = new PendingChange(pending.graph);
  for (const links of HIERARCHIES) {
    for (const [lower, upper] of [
      [source, target],
      [target, source],
    ]) {
      for (const { other, quad } of stepsUp(original, lower, links)) {
        if (other.equals(upper) || !isAtOrUnder(original, other, upper, links)) continue;
        pending.remove(quad);
        cut.add(other.value);
      }
    }
  }
  return cut.size;
}

function stepLabelsDown(pending: PendingChange, source: Term, target: Term): number {
  const textOf = ({ object }: Quad): Literal | undefined =>
    [object, ...pending.match(object, XL_LITERAL_FORM).map((form) => form.object)].find(
      (term) => term.termType === 'Literal',
    );
  let count = 0;
  for (const predicate of [...LABEL_PREDICATES, XL_PREF_LABEL]) {
    const standing = pending.match(target, predicate).map(textOf);
    const alternative = ALTERNATIVES[predicate] ?? (usesOf(pending.graph, SYNONYM) > 0 ? SYNONYM : ALT_LABEL);
    for (const quad of pending.match(source, predicate)) {
      const text = textOf(quad);
      if (!standing.some((other) => other?.language === text?.language)) continue;
      if (standing.some((other) => other?.equals(text))) {
        if (predicate === XL_PREF_LABEL && !pending.has(quadOf(target, quad.predicate, quad.object, quad.graph)))
          pending.remove(quad);
      } else {
        pending.replace(quad, withPredicate(quad, alternative));
        count++;
      }
    }
  }
  // SKOS allows a text in only one of the three kinds of label, so it stays in the most prominent.
  const both = (predicate: string): Quad[] => [source, target].flatMap((term) => pending.match(term, predicate));
  const kinds = [`${SKOS}prefLabel`, ...OTHER_LABELS];
  kinds.forEach((predicate, at) => {
    const above = kinds.slice(0, at).flatMap(both);
    for (const quad of both(predicate)) {
      if (above.some(({ subject, object }) => object.equals(quad.object) && !subject.equals(quad.subject)))
        pending.remove(quad);
    }
  });
  return count;
}

/** Returns how many values gave way to the target's own. */
function dropRepeats(pending: PendingChange, source: Term, target: Term): number {
  const shapeOf = ({ object }: Quad): string => structureOf(readTree(object, (subject) => pending.match(subject)));
  const standing = groupBy(pending.match(target), ({ predicate }) => predicate.value);
  let yielded = 0;
  for (const quad of pending.match(source)) {
    const { predicate, object } = quad;
    const others = standing.get(predicate.value) ?? [];
    const isSingle =
      SINGLE.includes(predicate.value) ||
      pending.match(predicate, RDF_TYPE).some((type) => type.object.value === `${OWL}FunctionalProperty`);
    if (predicate.value === `${OBO_IN_OWL}id` && others.length > 0) {
      pending.replace(quad, withPredicate(quad, `${OBO_IN_OWL}hasAlternativeId`));
    } else if (predicate.value === `${OWL}deprecated`) {
      pending.remove(quad);
    } else if (isSingle && others.length > 0 && !others.some((other) => other.object.equals(object))) {
      pending.remove(quad);
      yielded++;
    } else if (object.termType === 'BlankNode' && annotationsOf(pending.graph, quad).length === 0) {
      if (others.some((other) => other.graph.equals(quad.graph) && shapeOf(other) === shapeOf(quad)))
        pending.remove(quad);
    }
  }
  const listsOf = ({ subject }: Quad): string[] =>
    holdersOfList(pending, subject)
      .filter(({ predicate }) => predicate.value !== `${OWL}propertyChainAxiom` && !isAnnotationLink(predicate.value))
      .map(({ object }) => object.value);
  const withTarget = new Set(pending.match(undefined, FIRST, target).flatMap(listsOf));
  for (const item of pending.match(undefined, FIRST, source)) {
    if (listsOf(item).some((head) => withTarget.has(head))) pending.remove(item);
  }
  return yielded;
}

/** With `leavesStub`, the source's name stays in the document, deprecated and pointing to the target. */
export function planMergeInto(graph: Graph, source: Term, target: Term, leavesStub: boolean = false): PlannedOperation {
  if (source.equals(target)) throw new Problem('A resource cannot be merged into itself.', { hint: 'Choose another.' });
  const pending = new PendingChange(graph);
  const types = pending.match(source, RDF_TYPE);
  const between = [...pending.match(source, undefined, target), ...pending.match(target, undefined, source)];
  for (const quad of between) pending.remove(quad);
  const cut = cutCycles(pending, source, target);
  const steppedDown = stepLabelsDown(pending, source, target);
  const yielded = dropRepeats(pending, source, target);
  completePending(pending, { inverses: false });

  for (const quad of [...graph.quads(rowsMentioning(graph, source)), ...pending.additions()]) {
    const renamed = renameIn(quad, source, target);
    if (!pending.has(quad) || renamed.equals(quad)) continue;
    if (leavesStub && types.some((type) => type.equals(quad))) pending.add(renamed);
    else if (quad.subject.equals(source)) pending.move(quad, renamed);
    else pending.replace(quad, renamed);
  }
  if (leavesStub) for (const quad of deprecationQuads(graph, source, target)) pending.add(quad);

  const notes = [
    steppedDown > 0 &&
      `${plural(steppedDown, 'preferred label becomes an alternative', 'preferred labels become alternatives')}.`,
    between.length > 0 && `${plural(between.length, 'link between the two goes', 'links between the two go')}.`,
    cut > 0 && `The link up to ${plural(cut, 'parent')} goes, as the merged resource would stand under itself.`,
    yielded > 0 &&
      `${plural(yielded, 'value gives', 'values give')} way to the target’s own, where there can be only one.`,
  ];
  return { change: pending.toChange('Merge'), notes: notes.filter((note) => note !== false), result: target };
}

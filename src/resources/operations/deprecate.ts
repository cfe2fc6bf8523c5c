import type { Graph } from '../../document/graph.ts';
import { DCTERMS, OWL, SCHEMA, XSD } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term, termKey } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { graphOf, linkQuads } from '../changes/builders.ts';
import { completePending } from '../changes/complete-change.ts';
import { PendingChange } from '../changes/pending-change.ts';
import { knownInverse } from '../habits/inverses.ts';
import { isAnnotationLink } from '../nested/annotations.ts';
import { DOWNWARD, HIERARCHIES, isAtOrUnder, OBO, type PlannedOperation, stepsDown, usesOf } from './operation.ts';

const DEPRECATED = `${OWL}deprecated`;
const TERM_REPLACED_BY = `${OBO}IAO_0100001`;
const REPLACED_BY = [
  `${DCTERMS}isReplacedBy`,
  TERM_REPLACED_BY,
  `${SCHEMA}supersededBy`,
  'https://schema.org/supersededBy',
];

/** The mark, and the link to the replacement by the predicate that the document or its community has for that. */
export function deprecationQuads(graph: Graph, resource: Term, replacement?: Term): Quad[] {
  const yes = factory.literal('true', factory.namedNode(`${XSD}boolean`));
  const mark = quadOf(resource, factory.namedNode(DEPRECATED), yes, graphOf(graph, resource));
  const [usual] = REPLACED_BY.toSorted((a, b) => usesOf(graph, b) - usesOf(graph, a));
  const predicate = usesOf(graph, usual) === 0 && resource.value.startsWith(OBO) ? TERM_REPLACED_BY : usual;
  return replacement ? [mark, ...linkQuads(graph, resource, predicate, replacement)] : [mark];
}

/** Whether the triple is part of an annotation, or of what one of those two resources says of itself. */
function isPartOf(view: PendingChange, start: Quad, owners: readonly Term[]): boolean {
  const seen = new Set<string>();
  const quads = [start];
  for (const { subject, predicate } of quads) {
    if (isAnnotationLink(predicate.value) || owners.some((owner) => owner.equals(subject))) return true;
    if (subject.termType !== 'BlankNode' || seen.has(subject.value)) continue;
    seen.add(subject.value);
    quads.push(...view.match(undefined, undefined, subject));
  }
  return false;
}

/** Points what used the resource to its replacement. The resource keeps its own parents. Returns how many links stay. */
function moveLinks(pending: PendingChange, resource: Term, replacement: Term): number {
  const original = new PendingChange(pending.graph);
  const staying = new Set<string>();
  for (const links of HIERARCHIES) {
    for (const { other, quad } of stepsDown(original, resource, links)) {
      if (isAtOrUnder(original, replacement, other, links)) staying.add(termKey(other));
      else if (quad.subject.equals(resource))
        pending.move(quad, quadOf(replacement, quad.predicate, other, quad.graph));
    }
  }
  for (const quad of original.match(undefined, undefined, resource)) {
    const { subject, predicate, graph } = quad;
    if (DOWNWARD.includes(predicate.value) || staying.has(termKey(subject))) continue;
    if (isPartOf(original, quad, [resource, replacement])) continue;
    pending.replace(quad, quadOf(subject, predicate, replacement, graph));
    const inverse = knownInverse(pending.graph, predicate.value);
    for (const back of inverse ? pending.match(resource, inverse, subject) : []) {
      pending.move(back, quadOf(replacement, back.predicate, subject, back.graph));
    }
  }
  return staying.size;
}

export function planDeprecation(
  graph: Graph,
  resource: Term,
  replacement?: Term,
  movesLinks: boolean = false,
): PlannedOperation {
  if (replacement?.equals(resource))
    throw new Problem('A resource cannot replace itself.', { hint: 'Choose another.' });
  const pending = new PendingChange(graph);
  const staying = replacement && movesLinks ? moveLinks(pending, resource, replacement) : 0;
  const [mark, ...links] = deprecationQuads(graph, resource, replacement);
  const marks = pending.match(resource, DEPRECATED);
  if (marks.length === 0) pending.add(mark);
  for (const old of marks) if (!/^(true|1)$/.test(old.object.value)) pending.replace(old, mark);
  for (const quad of links) pending.add(quad);
  completePending(pending, { inverses: false });
  const notes =
    staying > 0
      ? [`${plural(staying, 'child stays', 'children stay')}, as the replacement would stand under itself.`]
      : [];
  return { change: pending.toChange('Deprecate'), notes, result: resource };
}

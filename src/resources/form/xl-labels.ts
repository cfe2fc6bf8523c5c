/**
 * A SKOS-XL label is a resource, but its author thinks of it as a text, and edits it as one. Many thesauri also state
 * each label plainly. Those twins are kept the same, whichever of them is edited.
 */
import type { Graph } from '../../document/graph.ts';
import { RDF_TYPE, SKOS } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { labelHabit, SKOSXL, XL_LITERAL_FORM, XL_PREF_LABEL } from '../habits/labels.ts';
import { mintIri } from '../habits/minting.ts';
import { peersOf } from '../habits/peers.ts';
import { quadsOfSubjectIn } from '../nested/tree.ts';
import type { TreeEdit } from '../nested/tree-edit.ts';

const KINDS = ['prefLabel', 'altLabel', 'hiddenLabel'];
const XL_LABEL = `${SKOSXL}Label`;
const kindOf = (predicate: string): string | undefined =>
  KINDS.find((kind) => predicate === SKOS + kind || predicate === SKOSXL + kind);

export const isXlLabelling = (predicate: string): boolean => KINDS.some((kind) => predicate === SKOSXL + kind);

/** The triple with the text of the label that this one links to. */
export function literalFormOf(graph: Graph, link: Quad): Quad | undefined {
  if (!isXlLabelling(link.predicate.value)) return undefined;
  const forms = quadsOfSubjectIn(graph)(link.object).filter(({ predicate }) => predicate.value === XL_LITERAL_FORM);
  return forms.length === 1 ? forms[0] : undefined;
}

/** The triples that give a resource the same label as this one does, plainly or not. It is among them. */
function twinsOf(graph: Graph, quad: Quad): Quad[] {
  const kind = kindOf(quad.predicate.value);
  const textOf = (link: Quad): Term => (literalFormOf(graph, link) ?? link).object;
  const isTwin = (other: Quad): boolean =>
    !other.predicate.equals(quad.predicate) &&
    kindOf(other.predicate.value) === kind &&
    textOf(other).equals(textOf(quad));
  return [quad, ...(kind ? quadsOfSubjectIn(graph)(quad.subject).filter(isTwin) : [])];
}

/** These three treat any other predicate's value as itself. */
export function setText(graph: Graph, edit: TreeEdit, quad: Quad, text: Term): void {
  for (const twin of twinsOf(graph, quad)) edit.replace(literalFormOf(graph, twin) ?? twin, text);
}

export function removeValue(graph: Graph, edit: TreeEdit, quad: Quad): void {
  for (const twin of twinsOf(graph, quad)) {
    edit.remove(twin);
    if (!literalFormOf(graph, twin) || graph.rowsWith('object', graph.terms.find(twin.object)).length > 1) continue;
    for (const own of quadsOfSubjectIn(graph)(twin.object)) edit.remove(own);
  }
}

export function addText(graph: Graph, edit: TreeEdit, quad: Quad): void {
  const { subject, predicate, object } = quad;
  const kind = kindOf(predicate.value);
  const habit = kind ? labelHabit(graph, `${SKOS}Concept`) : undefined;
  const hasTwins = habit?.isXl && habit.predicate !== XL_PREF_LABEL;
  const say = (about: Term, iri: string, value: Term): void =>
    edit.add(quadOf(about, factory.namedNode(iri), value, quad.graph));
  const isXl = isXlLabelling(predicate.value);
  if (!isXl || hasTwins) say(subject, kind ? SKOS + kind : predicate.value, object);
  if (!isXl && !hasTwins) return;
  const words = `${object.value} ${object.termType === 'Literal' ? object.language : ''}`;
  const label = peersOf(graph, XL_LABEL).length > 0 ? mintIri(graph, { type: XL_LABEL, label: words }) : edit.blank();
  say(subject, SKOSXL + kind, label);
  say(label, RDF_TYPE, factory.namedNode(XL_LABEL));
  say(label, XL_LITERAL_FORM, object);
}

import { mapTerms, type Quad, type Term } from './terms.ts';

/** The terms of a quad, with each triple term opened up. */
function leavesOf(term: Term): Term[] {
  if (term.termType !== 'Quad') return [term];
  return [term.subject, term.predicate, term.object, term.graph].flatMap(leavesOf);
}

export function hasBlankNode(term: Term): boolean {
  if (term.termType !== 'Quad') return term.termType === 'BlankNode';
  return hasBlankNode(term.subject) || hasBlankNode(term.object) || hasBlankNode(term.graph);
}

export const variablesIn = (terms: readonly Term[]): string[] => [
  ...new Set(terms.flatMap(leavesOf).flatMap((term) => (term.termType === 'Variable' ? [term.value] : []))),
];

/** The labels of the blank nodes in a term or quad, at any depth. */
export function blankLabelsIn(term: Term): string[] {
  if (term.termType === 'BlankNode') return [term.value];
  return term.termType === 'Quad' ? [term.subject, term.object, term.graph].flatMap(blankLabelsIn) : [];
}

export function mapBlankNodes(quad: Quad, replace: (node: Term) => Term): Quad {
  return mapTerms(quad, (term) => (term.termType === 'BlankNode' ? replace(term) : term));
}

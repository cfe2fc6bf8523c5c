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

export const blankLabelsIn = (quad: Term): string[] =>
  hasBlankNode(quad) ? leavesOf(quad).flatMap(({ termType, value }) => (termType === 'BlankNode' ? [value] : [])) : [];

export function mapBlankNodes(quad: Quad, replace: (node: Term) => Term): Quad {
  return mapTerms(quad, (term) => (term.termType === 'BlankNode' ? replace(term) : term));
}

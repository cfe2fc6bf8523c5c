import { shownLabel } from '../../document/shown-label.ts';
import type { TermId } from '../../document/term-id.ts';
import { OWL, RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import { summariseNested } from '../../resources/nested/summary.ts';
import { quadsOfSubjectIn } from '../../resources/nested/tree.ts';
import type { SearchIndex } from '../search-index.ts';

/**
 * A blank node with no label, in words. Nothing points to one that is an entity, so it has an owner only when it
 * annotates a triple: `Axiom on heart: definition`. Any other is summed up as it is in the table and the form.
 */
export function blankHeading({ graph, corpus }: SearchIndex, blank: TermId): string {
  const quadsOf = quadsOfSubjectIn(graph);
  const labelOf = (term: Term): string | undefined => shownLabel(graph, term, corpus.languages());
  const briefly = (term: Term): string =>
    labelOf(term) ?? (term.termType === 'BlankNode' ? 'Blank node' : localName(term.value) || termText(term));
  const nameOf = (term: Term): string => labelOf(term) ?? summariseNested(term, quadsOf, briefly) ?? briefly(term);
  const node = graph.terms.term(blank);
  const quads = quadsOf(node);
  const valuesOf = (...predicates: string[]): Term[] =>
    quads.filter(({ predicate }) => predicates.includes(predicate.value)).map(({ object }) => object);
  const reified = valuesOf(`${RDF}reifies`).find(({ termType }) => termType === 'Quad') as Quad | undefined;
  const [owner = reified?.subject] = valuesOf(`${OWL}annotatedSource`, `${RDF}subject`);
  const [property = reified?.predicate] = valuesOf(`${OWL}annotatedProperty`, `${RDF}predicate`);
  if (!owner) return nameOf(node);
  const kind = valuesOf(RDF_TYPE).map(nameOf).join(', ') || 'Annotation';
  return `${kind} on ${nameOf(owner)}${property ? `: ${nameOf(property)}` : ''}`;
}

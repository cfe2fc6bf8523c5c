import { isLanguageTag } from '../formats/checked-terms.ts';
import { iriFault } from '../rdf/iri.ts';
import { termText } from '../rdf/term-text.ts';
import { type Quad, quadTerms, type Term } from '../rdf/terms.ts';
import { Problem } from '../task/problem.ts';
import { type Algebra, algebra } from './algebra.ts';
import { asForeign } from './data/query-terms.ts';

/** The template with its blank nodes marked as fresh. Comunica then numbers them for each solution. */
export function markBlanksFresh(template: readonly Algebra.Pattern[], origin: string): Algebra.Pattern[] {
  return template.map(({ subject, predicate, object, graph }) =>
    algebra.createPattern(asForeign(subject, origin), predicate, asForeign(object, origin), graph),
  );
}

const isNode = ({ termType }: Term): boolean => termType === 'NamedNode' || termType === 'BlankNode';

/** SPARQL leaves out what a template makes that is not RDF, such as a literal as a subject. Comunica does not. */
export function isLegalQuad({ subject, predicate, object, graph }: Quad): boolean {
  const isLegalGraph = graph.termType === 'DefaultGraph' || isNode(graph);
  const isLegalObject = object.termType !== 'Quad' || isLegalQuad(object as Quad);
  return isNode(subject) && predicate.termType === 'NamedNode' && isLegalGraph && isLegalObject;
}

function faultOf(term: Term): string | undefined {
  if (term.termType === 'NamedNode') return iriFault(term.value);
  if (term.termType === 'Quad')
    return quadTerms(term as Quad)
      .map(faultOf)
      .find(Boolean);
  if (term.termType !== 'Literal') return undefined;
  if (term.language) return isLanguageTag(term.language) ? undefined : 'A language tag looks like en or en-US.';
  return /#(?:langString|dirLangString)$/.test(term.datatype.value)
    ? 'That datatype needs a language tag.'
    : faultOf(term.datatype);
}

/** Refuses a quad that could be saved but never read again. IRI(), STRLANG() and STRDT() accept any text. */
export function requireWritable(quad: Quad): void {
  for (const term of quadTerms(quad)) {
    const hint = faultOf(term);
    if (hint) throw new Problem(`The query makes ${termText(term).slice(0, 200)}, which is not valid RDF.`, { hint });
  }
}

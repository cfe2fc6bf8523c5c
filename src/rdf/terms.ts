import type * as RDF from '@rdfjs/types';
import { DataFactory, Literal, type Term as N3Term, termFromId, termToId } from 'n3';

export type { BlankNode, Literal, NamedNode, Quad, Term } from '@rdfjs/types';

/**
 * A term as a string, in N3's own notation: an IRI bare, `_:b`, `"text"`, `"text"@en-US--rtl`, `"5"^^iri`, a triple
 * term as a JSON array, and the default graph as ''. Terms cross to the page and go into storage in this form.
 */
export type TermKey = string;
export type QuadKeys = readonly [subject: TermKey, predicate: TermKey, object: TermKey, graph: TermKey];

function literal(value: string, qualifier?: string | RDF.NamedNode | RDF.DirectionalLanguage): RDF.Literal {
  if (!qualifier) return new Literal(`"${value}"`);
  if (typeof qualifier === 'string') return new Literal(`"${value}"@${qualifier}`);
  if ('termType' in qualifier) return DataFactory.literal(value, qualifier);
  return new Literal(`"${value}"@${qualifier.language}${qualifier.direction ? `--${qualifier.direction}` : ''}`);
}

/** N3's factory, except that a language tag keeps its letter case; read it back with `writtenLanguage`. */
export const factory = { ...DataFactory, literal } as unknown as Required<RDF.DataFactory>;

/** The language tag as it was typed. `literal.language` is always lower case. */
export function writtenLanguage(term: RDF.Literal): string {
  const { language } = term;
  if (!language || !(term instanceof Literal)) return language;
  const start = term.id.lastIndexOf('"') + 2;
  return term.id.slice(start, start + language.length);
}

export function termKey(term: RDF.Term): TermKey {
  return termToId(term as N3Term);
}

export function termFromKey(key: TermKey): RDF.Term {
  return termFromId(key, DataFactory as RDF.DataFactory);
}

/** A quad of any four terms. RDF/JS types each position narrowly; callers check positions where input arrives. */
export function quadOf(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term, graph?: RDF.Term): RDF.Quad {
  return factory.quad(
    subject as RDF.Quad_Subject,
    predicate as RDF.Quad_Predicate,
    object as RDF.Quad_Object,
    graph as RDF.Quad_Graph | undefined,
  );
}

export function quadKeys(quad: RDF.Quad): QuadKeys {
  return [termKey(quad.subject), termKey(quad.predicate), termKey(quad.object), termKey(quad.graph)];
}

/** One string for each distinct quad. The object comes last, since a literal may hold any separator. */
export const quadKey = ({ subject, predicate, object, graph }: RDF.Quad): string =>
  `${termKey(subject)} ${termKey(predicate)} ${termKey(graph)} ${termKey(object)}`;

export function quadFromKeys([subject, predicate, object, graph]: QuadKeys): RDF.Quad {
  return quadOf(termFromKey(subject), termFromKey(predicate), termFromKey(object), termFromKey(graph));
}

export function quadTerms(quad: RDF.Quad): [RDF.Term, RDF.Term, RDF.Term, RDF.Term] {
  return [quad.subject, quad.predicate, quad.object, quad.graph];
}

/** The quad with `replace` applied to each of its terms, and to those inside its triple terms. */
export function mapTerms(quad: RDF.Quad, replace: (term: RDF.Term) => RDF.Term): RDF.Quad {
  const visit = (term: RDF.Term): RDF.Term =>
    replace(term.termType === 'Quad' ? mapTerms(term as RDF.Quad, replace) : term);
  return quadOf(visit(quad.subject), visit(quad.predicate), visit(quad.object), visit(quad.graph));
}

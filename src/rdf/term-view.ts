import { literalFault } from './literal-value.ts';
import { XSD_STRING } from './namespaces.ts';
import { type Prefixes, shrinkIri } from './prefixes.ts';
import { languageSuffix, termText } from './term-text.ts';
import { type Quad, type Term, type TermKey, termKey } from './terms.ts';

/** A term as plain data, ready for the page to show. */
export interface TermView {
  readonly key: TermKey;
  readonly kind: 'iri' | 'blank' | 'literal' | 'triple' | 'default';
  /** The IRI, `_:label`, a literal's text, or a triple term in Turtle. */
  readonly value: string;
  /** An IRI's prefixed name. */
  readonly short?: string;
  /** A resource's label. */
  readonly label?: string;
  /** What a blank node with no label holds, in one line: a class expression, a list's items, or its facts. */
  readonly summary?: string;
  /** As written, with any base direction: `en-GB`, `ar--rtl`. */
  readonly language?: string;
  /** In Turtle; absent for plain and language-tagged strings. */
  readonly datatype?: string;
  /** Why a literal is ill-typed. */
  readonly fault?: string;
}

export type QuadView = readonly [subject: TermView, predicate: TermView, object: TermView, graph: TermView];
export type LabelOf = (term: Term) => string | undefined;

export function viewTerm(term: Term, prefixes: Prefixes, labelOf?: LabelOf): TermView {
  const key = termKey(term);
  switch (term.termType) {
    case 'NamedNode':
      return { key, kind: 'iri', value: term.value, short: shrinkIri(term.value, prefixes), label: labelOf?.(term) };
    case 'BlankNode':
    case 'Variable':
      return { key, kind: 'blank', value: termText(term), label: labelOf?.(term) };
    case 'Literal': {
      const { value } = term;
      if (term.language) return { key, kind: 'literal', value, language: languageSuffix(term).slice(1) };
      if (term.datatype.value === XSD_STRING) return { key, kind: 'literal', value };
      return {
        key,
        kind: 'literal',
        value,
        datatype: termText(term.datatype, prefixes),
        fault: literalFault(term),
      };
    }
    case 'Quad':
      return { key, kind: 'triple', value: termText(term, prefixes) };
    case 'DefaultGraph':
      return { key, kind: 'default', value: '' };
  }
}

export function viewQuad(quad: Quad, prefixes: Prefixes, labelOf?: LabelOf): QuadView {
  const view = (term: Term): TermView => viewTerm(term, prefixes, labelOf);
  return [view(quad.subject), view(quad.predicate), view(quad.object), view(quad.graph)];
}

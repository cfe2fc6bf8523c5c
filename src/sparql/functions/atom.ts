import { ExpressionError } from '@comunica/utils-expression-evaluator';
import { literalFault } from '../../rdf/literal-value.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';

/** A literal as the functions see it. `type` is an XSD datatype's local name, or the whole IRI of any other. */
export interface SparqlAtom {
  readonly text: string;
  readonly type: string;
  readonly language?: string;
  readonly direction?: 'ltr' | 'rtl' | '' | null;
}

/** Undefined leaves the answer to Comunica. */
export type SparqlCorrection = (...args: SparqlAtom[]) => SparqlAtom | undefined;

export const typeName = (iri: string): string => (iri.startsWith(XSD) ? iri.slice(XSD.length) : iri);
export const typeIri = (type: string): string => (/^\w+$/.test(type) ? XSD + type : type);
export const atom = (value: string | number | bigint | boolean, type: string): SparqlAtom => ({
  text: String(value),
  type,
});

export const isIllTyped = ({ text, type, language }: SparqlAtom): boolean =>
  type !== 'string' && !language && literalFault(factory.literal(text, factory.namedNode(typeIri(type)))) !== undefined;

/** Raises an error of the expression, which leaves one value unbound and lets the query go on. */
export function fail(): never {
  throw new ExpressionError('The function has no value for these arguments.');
}

export const wellTyped = (value: SparqlAtom): SparqlAtom => (isIllTyped(value) ? fail() : value);

/** NaN when the two have no order. */
export const signOf = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : a === b ? 0 : Number.NaN);

/** The order of code points. That of JavaScript differs, since it puts an emoji's surrogates before U+E000. */
export function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return signOf(a.codePointAt(at) ?? -1, b.codePointAt(at) ?? -1);
}

import { Problem } from '../../task/problem.ts';
import { grouped } from '../../text/plural.ts';
import { LIMITS } from '../limits.ts';

/** Offsets into the text of the query; `end` is exclusive. */
export interface QuerySpan {
  readonly start: number;
  readonly end: number;
}

export type ValueType = 'int' | 'double' | 'date' | 'string';

export interface RangeSyntax {
  readonly kind: 'range';
  /** Absent for `*`. */
  readonly from?: string;
  readonly to?: string;
  readonly includesFrom: boolean;
  readonly includesTo: boolean;
  /** As in `born:>1850`, which asks for dates as well as numbers. */
  readonly mayBeYear?: boolean;
}

export interface IriSyntax {
  readonly kind: 'iri';
  readonly iri: string;
  /** `*` and `?` in it are wildcards, unless the collection has this very IRI. */
  readonly mayBePattern?: boolean;
  readonly edits?: number;
  /** A pasted address, which is also looked for in text. */
  readonly isBare?: boolean;
}

export type LeafSyntax =
  | { readonly kind: 'text'; readonly text: string; readonly isQuoted: boolean; readonly slop: number }
  /** The other reading of `Star Wars: A New Hope`. */
  | { readonly kind: 'title'; readonly text: string }
  | { readonly kind: 'wildcard'; readonly pattern: string }
  | { readonly kind: 'fuzzy'; readonly text: string; readonly edits: number }
  | { readonly kind: 'any' }
  | { readonly kind: 'nothing' }
  | { readonly kind: 'datatype'; readonly iri: string }
  | { readonly kind: 'subject'; readonly name: IriSyntax }
  | IriSyntax
  | RangeSyntax;

/** A query as it was written, in either language. */
export type Syntax = QuerySpan &
  (
    | LeafSyntax
    | { readonly kind: 'bool'; readonly must: Syntax[]; readonly should: Syntax[]; readonly not: Syntax[] }
    | { readonly kind: 'boost'; readonly inner: Syntax; readonly factor: number }
    | { readonly kind: 'typed'; readonly inner: Syntax; readonly type: ValueType }
    /** `head : [ children ]`. At any depth of the entity when `isDeep`. */
    | { readonly kind: 'twig'; readonly head: Syntax; readonly children: Syntax[]; readonly isDeep?: boolean }
    | { readonly kind: 'object'; readonly members: Syntax[] }
  );

/** A fault in a query, with the stretch of its text to underline. */
export class QueryError extends Problem {
  /** Which text of the request the span is in: as in `QueryFault`. */
  source = 'q';

  constructor(
    message: string,
    hint: string,
    readonly span: QuerySpan,
  ) {
    super(message, { code: 'query-syntax', hint, column: span.start + 1 });
  }
}

/** Runs `read`, and names the source in any fault that it finds. */
export function readingFrom<T>(source: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    return throwFrom(source, error);
  }
}

export function throwFrom(source: string, error: unknown): never {
  if (error instanceof QueryError) error.source = source;
  throw error;
}

export function checkLength(text: string): void {
  if (text.length <= LIMITS.length) return;
  const message = `A query can have at most ${grouped(LIMITS.length)} characters.`;
  throw new QueryError(message, 'Shorten it.', { start: LIMITS.length, end: text.length });
}

export function checkDepth(depth: number, span: QuerySpan): void {
  if (depth <= LIMITS.depth) return;
  throw new QueryError(`A query can nest at most ${LIMITS.depth} levels deep.`, 'Remove some brackets or steps.', span);
}

export function boolOf(span: QuerySpan, clauses: { must?: Syntax[]; should?: Syntax[]; not?: Syntax[] }): Syntax {
  const { must = [], should = [], not = [] } = clauses;
  if (not.length === 0 && must.length + should.length === 1) return must[0] ?? should[0];
  return { kind: 'bool', must, should, not, start: span.start, end: span.end };
}

const VALUE_TYPES: readonly (readonly [RegExp, ValueType])[] = [
  [/^(?:int|integer|long|short)$/, 'int'],
  [/^(?:double|float|decimal|number)$/, 'double'],
  [/^(?:date|dateTime|gYear)$/, 'date'],
  [/^string$/, 'string'],
];

export const valueTypeOf = (name: string): ValueType | undefined =>
  VALUE_TYPES.find(([names]) => names.test(name))?.[1];

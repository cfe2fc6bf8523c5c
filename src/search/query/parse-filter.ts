import { checkLength, QueryError, type Span } from './syntax.ts';

export const FILTER_FIELDS = ['class', 'predicate', 'ontology', 'domain', 'format', 'graph', 'date', 'label'] as const;
export type FilterField = (typeof FILTER_FIELDS)[number];

export interface Filter extends Span {
  readonly field: FilterField;
  /** Without its quotes or angle brackets. */
  readonly value: string;
  readonly isExcluded: boolean;
}

/** An operator, a filter, or else a stretch that is neither. */
const PART = /(AND|OR)(?=\s|$)|(?:([-+])|(NOT)\s+)?([A-Za-z]+):\s*("[^"]*"|<[^<>\s]*>|[[{][^\]}]*[\]}]|\S*)|\S+/g;
const HINT = `Write a filter such as class:foaf:Person. There are ${FILTER_FIELDS.join(', ')}.`;

/** Reads one `fq`: alternatives parted by OR, each a list of filters that must all hold. Throws a `QueryError`. */
export function parseFilter(text: string): Filter[][] {
  checkLength(text);
  const alternatives: Filter[][] = [[]];
  let pendingOperator: Span | undefined;
  for (const { 0: part, 1: operator, 2: sign, 3: not, 4: name, 5: written, index: start } of text.matchAll(PART)) {
    const span = { start, end: start + part.length };
    const filters = alternatives[alternatives.length - 1];
    if (operator) {
      if (filters.length === 0) throw new QueryError(`A filter must come before ${operator}.`, HINT, span);
      if (operator === 'OR') alternatives.push([]);
      pendingOperator = span;
      continue;
    }
    const field = FILTER_FIELDS.find((known) => known === name?.toLowerCase());
    if (!field) throw new QueryError(`“${name ?? part}” is not a filter.`, HINT, span);
    const value = written.replace(/^"(.*)"$|^<(.*)>$/s, '$1$2');
    if (!value) throw new QueryError(`A value must follow ${name}:.`, HINT, span);
    filters.push({ field, value, isExcluded: sign === '-' || not !== undefined, ...span });
    pendingOperator = undefined;
  }
  if (pendingOperator) throw new QueryError('A filter must follow this operator.', HINT, pendingOperator);
  return alternatives.filter((filters) => filters.length > 0);
}

import type { PrefixLookup } from './query/lexer.ts';
import { type FilterSyntax, filtersOf } from './query/parse-filter.ts';
import { parseRequest } from './query/read-request.ts';
import { QueryError, type Syntax } from './query/syntax.ts';
import type { SearchRequest } from './request.ts';

const PLACEHOLDERS: Readonly<Record<string, string>> = {
  wildcard: '?*',
  fuzzy: '?~',
  range: '[? TO ?]',
  iri: '<?>',
  subject: 'subject(<?>)',
  any: '*',
};

/** A predicate is kept as it is written in `text`. */
function shapeOf(syntax: Syntax, text: string, isPredicate = false): string {
  const below = (part: Syntax): string => shapeOf(part, text, isPredicate);
  switch (syntax.kind) {
    case 'bool': {
      const alternatives = syntax.should
        .filter(({ kind }) => kind !== 'title')
        .map(below)
        .sort();
      const parts = [...syntax.must.map(below), ...syntax.not.map((part) => `-${below(part)}`)].sort();
      if (alternatives.length > 0) parts.push(alternatives.join(' OR '));
      return parts.length === 1 && alternatives.length < 2 ? parts[0] : `(${parts.join(' AND ')})`;
    }
    case 'boost':
      return below(syntax.inner);
    case 'typed':
      return `${syntax.type}(${below(syntax.inner)})`;
    case 'twig': {
      const children = syntax.children.map((child) => shapeOf(child, text, isPredicate)).sort();
      const head = shapeOf(syntax.head, text, true);
      return `(${head} : ${children.length === 1 ? children[0] : `[ ${children.join(' , ')} ]`})`;
    }
    case 'object':
      return `{ ${syntax.members.map(below).sort().join(' , ')} }`;
    default:
      if (isPredicate) return text.slice(syntax.start, syntax.end).toLowerCase();
      return syntax.kind === 'text' && syntax.isQuoted ? '"?"' : (PLACEHOLDERS[syntax.kind] ?? '?');
  }
}

const filterShapes = ({ syntax }: { syntax: FilterSyntax }): string[] =>
  filtersOf(syntax).map(({ field }) => `${field}:?`);

/** A request's structure and predicates without its values, by which the query log groups searches. */
export function requestShape(request: SearchRequest, namespaceOf: PrefixLookup = () => undefined): string {
  try {
    const { q, nq, fq } = parseRequest(request, namespaceOf);
    const queries = [q && shapeOf(q, request.q ?? ''), nq && shapeOf(nq, request.nq ?? '')];
    const shapes = queries.flatMap((shape) => shape?.replace(/^\((.*)\)$/s, '$1') ?? []);
    return [...shapes, ...fq.flatMap(filterShapes).sort()].join(' · ') || '*';
  } catch (error) {
    if (error instanceof QueryError) return '(syntax error)';
    throw error;
  }
}

import type { SparqlToken } from './query-text.ts';

/** What a term at some place in a query stands for. `node` is a subject, an object or an operand. */
export type Role = 'predicate' | 'class' | 'datatype' | 'node';

const TERM_KINDS: readonly SparqlToken['kind'][] = ['variable', 'iri', 'name', 'blank'];
const BEFORE_PREDICATE = [';', '[', '/', '|', '^', '!'];
const BEFORE_SUBJECT = ['{', '.', '}', ')'];

/** The role of a term at `index`, judged from the few tokens before it, so that it works in a half-typed query. */
export function roleAt(tokens: readonly SparqlToken[], index: number): Role {
  let at = index - 1;
  while (tokens[at]?.text === '(') at--;
  const [last, before] = [tokens[at], tokens[at - 1]];
  if (!last) return 'node';
  if (last.text === before?.text) return last.text === '^' ? 'datatype' : 'node';
  if (last.text === 'a' || last.text === 'rdf:type') return 'class';
  if (BEFORE_PREDICATE.includes(last.text)) return 'predicate';
  if (last.text === ']' && before?.text === '[')
    return BEFORE_SUBJECT.includes(tokens[at - 2]?.text) ? 'predicate' : 'node';
  return TERM_KINDS.includes(last.kind) && BEFORE_SUBJECT.includes(before?.text) ? 'predicate' : 'node';
}

const SHAPE_LENGTH = 2000;

/** The query's structure and predicates without its values, by which the query log groups. */
export function shapeOf(tokens: readonly SparqlToken[]): string {
  const start = tokens.findIndex(({ kind, text }) => kind === 'word' && !/^(?:prefix|base)$/i.test(text));
  const parts = tokens.slice(0, start + SHAPE_LENGTH).flatMap(({ kind, text }, index) => {
    if (index < start || kind === 'language') return [];
    if (kind === 'word') return text === 'a' ? text : text.toUpperCase();
    if (kind === 'mark' || kind === 'variable') return text;
    const isStructure = roleAt(tokens, index) === 'predicate' || tokens[index + 1]?.text === '(';
    return (kind === 'iri' || kind === 'name') && isStructure ? text : '_';
  });
  return parts.join(' ').replace(/_(?: (?:\^ \^ |, )?_)+/g, '_');
}

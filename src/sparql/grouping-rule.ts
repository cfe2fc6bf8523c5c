import { type SparqlToken, tokenize } from './query-text.ts';

const AGGREGATE = /^(?:COUNT|SUM|AVG|MIN|MAX|SAMPLE|GROUP_CONCAT)$/i;

export const isAggregate = ({ kind, text }: SparqlToken): boolean => kind === 'word' && AGGREGATE.test(text);

/** The tokens that follow the one at `start` in its own group, each with its depth in parentheses. */
function restOfGroup(tokens: readonly SparqlToken[], start: number): { token: SparqlToken; depth: number }[] {
  const rest = [];
  for (let [at, braces, depth] = [start + 1, 0, 0]; at < tokens.length && braces >= 0; at++) {
    const { text } = tokens[at];
    if (text === '}') braces--;
    if (braces === 0) {
      rest.push({ token: tokens[at], depth });
      if (text === '(' || text === ')') depth += text === '(' ? 1 : -1;
    }
    if (text === '{') braces++;
  }
  return rest;
}

/**
 * A column of a SELECT with groups that has no one value in a group. The parser lets it pass beside COUNT(*), and
 * otherwise does not say which it is.
 */
export function ungroupedColumn(query: string): SparqlToken | undefined {
  const tokens = tokenize(query);
  for (const [at, { text }] of tokens.entries()) {
    if (text.toUpperCase() !== 'SELECT') continue;
    const clauses = restOfGroup(tokens, at);
    const indexOf = (pattern: RegExp, from: number = 0): number => {
      const found = clauses.findIndex(({ token, depth }, i) => i >= from && depth === 0 && pattern.test(token.text));
      return found < 0 ? clauses.length : found;
    };
    const group = indexOf(/^GROUP$/i);
    const keys = clauses.slice(group, indexOf(/^(?:HAVING|ORDER|VALUES)$/i, group));
    if (keys.length === 0 && !clauses.some(({ token }) => isAggregate(token))) continue;
    const known = new Set([...keys, ...clauses.slice(indexOf(/^VALUES$/i))].map(({ token }) => token.text.slice(1)));
    const column = clauses
      .slice(0, indexOf(/^\{$/))
      .find(({ token, depth }) => depth === 0 && token.kind === 'variable' && !known.has(token.text.slice(1)));
    if (column) return column.token;
  }
  return undefined;
}

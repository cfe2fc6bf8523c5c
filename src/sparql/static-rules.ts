import { certainVariables, descendants, type Operation } from './algebra.ts';
import { isAggregate } from './grouping-rule.ts';
import type { SparqlToken } from './query-text.ts';

/** The first breach of a rule that SPARQL 1.2 adds to its grammar, in a query that the parser has passed. */
export function brokenRule(
  tokens: readonly SparqlToken[],
  operation: Operation,
): { message: string; token: SparqlToken } | undefined {
  /** For each bracket that is open, the token before it. */
  const openers: (SparqlToken | undefined)[] = [];
  let listed = new Set<string>();
  for (const [at, token] of tokens.entries()) {
    const { kind, text } = token;
    if (text === '(' || text === '{') {
      openers.push(text === '(' ? (tokens[at - 1] ?? token) : undefined);
      listed = new Set();
    } else if (text === ')' || text === '}') openers.pop();
    else if (kind === 'variable' && openers.at(-1)?.text.toUpperCase() === 'VALUES') {
      if (listed.has(text.slice(1))) return { message: `VALUES lists ${text} twice.`, token };
      listed.add(text.slice(1));
    } else if (isAggregate(token)) {
      const around = openers.slice(openers.lastIndexOf(undefined) + 1);
      if (around.some((one) => one && isAggregate(one)))
        return { message: 'An aggregate cannot be inside another.', token };
    }
  }
  const named = tokens.filter((_, at) => tokens[at - 1]?.text.toUpperCase() === 'AS');
  for (const node of named.length > 0 ? descendants(operation) : []) {
    if (!('type' in node) || node.type !== 'extend' || !certainVariables(node.input).has(node.variable.value)) continue;
    const token = named.find(({ text }) => text.slice(1) === node.variable.value);
    if (token) return { message: `${token.text} has a value already, so AS needs another name.`, token };
  }
  return undefined;
}

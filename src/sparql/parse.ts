import { toAlgebra } from '@traqula/algebra-sparql-1-2';
import { Parser } from '@traqula/parser-sparql-1-2';
import type { Prefixes } from '../rdf/prefixes.ts';
import { Problem } from '../task/problem.ts';
import { plural } from '../text/plural.ts';
import type { Operation } from './algebra.ts';
import { isAggregate, ungroupedColumn } from './grouping-rule.ts';
import { MAX_QUERY_LENGTH } from './limits.ts';
import { declaredPrefixes, prefixOf, tokenize } from './query-text.ts';
import { brokenRule } from './static-rules.ts';
import { updateAlgebra } from './update/translate.ts';

export interface QueryContext {
  /** These work in the query without being declared. */
  readonly prefixes: Prefixes;
  readonly base?: string;
}

export interface ParsedQuery {
  readonly text: string;
  readonly operation: Operation;
  /** Those of the context, and the query's own. */
  readonly prefixes: Prefixes;
  readonly base?: string;
}

/** A query that is not valid SPARQL, with the stretch of its text to mark. */
export class SyntaxProblem extends Problem {
  constructor(
    message: string,
    text: string,
    readonly from: number,
    readonly to: number,
    hint?: string,
  ) {
    const before = text.slice(0, from);
    super(message, { code: 'syntax', hint, line: before.split('\n').length, column: from - before.lastIndexOf('\n') });
  }
}

const GROUPING_HINT = 'Group by it, or put it in an aggregate.';

class UnexpectedToken extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

function errorHandler([{ message, token }]: { message: string; token: { startOffset: number } }[]): never {
  throw new UnexpectedToken(message, token.startOffset);
}

// This is the parser that Comunica runs, called directly for the sake of our prefixes and of error positions.
const parser = new Parser({ errorHandler } as ConstructorParameters<typeof Parser>[0]);

function unexpected(text: string, offset: number, expected?: string): SyntaxProblem {
  const tokens = tokenize(text);
  const token = tokens.find(({ from, text }) => from + text.length > offset);
  const hint = expected && `Expected “${expected}”.`;
  if (!token) {
    const last = tokens.at(-1) ?? { from: 0, text };
    return new SyntaxProblem('The query ends too early.', text, last.from, last.from + last.text.length, hint);
  }
  const [from, to] = [token.from, token.from + token.text.length];
  if (/^["']$/.test(token.text)) return new SyntaxProblem('This string is never closed.', text, from, to);
  const call = isAggregate(token) && /^\w+\s*\((?:[^()]|\([^()]*\))*\)/.exec(text.slice(from, from + 200))?.[0];
  const clause = tokens.findLast((one) => one.from < from && /^(?:SELECT|[{}])$/i.test(one.text));
  if (call && clause?.kind === 'word') {
    const named = `(${token.text.toUpperCase()}${call.slice(token.text.length)} AS ?n)`;
    return new SyntaxProblem('A computed column needs a name.', text, from, from + call.length, `Write ${named}.`);
  }
  const advice = token.kind === 'word' ? 'Check its spelling and its place.' : 'Check what comes just before it.';
  return new SyntaxProblem(`Unexpected “${token.text.slice(0, 40)}”.`, text, from, to, hint ?? advice);
}

function ungrouped(text: string): SyntaxProblem | undefined {
  const column = ungroupedColumn(text);
  if (!column) return undefined;
  const { from, text: name } = column;
  return new SyntaxProblem(`${name} has no one value in a group.`, text, from, from + name.length, GROUPING_HINT);
}

function syntaxProblem(error: unknown, text: string): SyntaxProblem {
  if (error instanceof SyntaxProblem) return error;
  if (error instanceof RangeError) return new SyntaxProblem('The query is nested too deeply.', text, 0, 0);
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof UnexpectedToken)
    return unexpected(text, error.offset, /^Expecting --> (\W{1,3}) <--/.exec(message)?.[1]);
  const offset = /^unexpected character: .*? at offset: (\d+)/s.exec(message)?.[1];
  if (offset) return unexpected(text, Number(offset));

  // The parser gives no place for a broken rule, so mark the prefix or variable that it names, or else the query's form.
  const tokens = tokenize(text);
  const prefix = /^Unknown prefix: (.*)/.exec(message)?.[1];
  const named = new Set(message.match(/(?<=\?|variable )\w+/gi));
  const culprit =
    tokens.find((token) => token.kind === 'name' && prefixOf(token.text) === prefix) ??
    tokens.findLast((token) => token.kind === 'variable' && named.has(token.text.slice(1))) ??
    tokens.find((token) => token.kind === 'word' && !/^(?:prefix|base)$/i.test(token.text));
  const [from, to] = culprit ? [culprit.from, culprit.from + culprit.text.length] : [0, 0];
  if (prefix !== undefined) {
    return new SyntaxProblem(
      `The prefix “${prefix}:” is not known.`,
      text,
      from,
      to,
      `Declare it: PREFIX ${prefix}: <…>`,
    );
  }
  const hint = message.includes('not allowed in projection') ? GROUPING_HINT : undefined;
  return (hint && ungrouped(text)) || new SyntaxProblem(`${message.replace(/\.$/, '')}.`, text, from, to, hint);
}

export function parseQuery(text: string, { prefixes, base }: QueryContext): ParsedQuery {
  if (text.length > MAX_QUERY_LENGTH) {
    throw new Problem(`The query is longer than ${plural(MAX_QUERY_LENGTH, 'character')}.`, {
      hint: 'Split it, or open its data as a file.',
    });
  }
  try {
    const known = { prefixes: { ...prefixes }, baseIRI: base };
    const tree = parser.parse(text, known);
    const fault = ungrouped(text);
    if (fault) throw fault;
    const settings = { ...known, blankToVariable: true };
    const operation = tree.type === 'update' ? updateAlgebra(tree, settings) : toAlgebra(tree, settings);
    const broken = brokenRule(tokenize(text), operation);
    if (broken)
      throw new SyntaxProblem(broken.message, text, broken.token.from, broken.token.from + broken.token.text.length);
    const declaredBase = tree.type === 'query' && tree.context.findLast((entry) => entry.subType === 'base');
    return {
      text,
      operation,
      prefixes: { ...prefixes, ...declaredPrefixes(tokenize(text)) },
      base: declaredBase ? declaredBase.value.value : base,
    };
  } catch (error) {
    throw syntaxProblem(error, text);
  }
}

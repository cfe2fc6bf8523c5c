import type { Prefixes } from '../rdf/prefixes.ts';
import { termText } from '../rdf/term-text.ts';
import type { Term } from '../rdf/terms.ts';
import type { Algebra, Expression } from './algebra.ts';

const SUFFIXES = { ZeroOrMorePath: '*', OneOrMorePath: '+', ZeroOrOnePath: '?' };

export function pathText(path: Algebra.PropertyPathSymbol, prefixes: Prefixes): string {
  const text = (part: Algebra.PropertyPathSymbol): string => pathText(part, prefixes);
  switch (path.type) {
    case 'link':
      return termText(path.iri, prefixes);
    case 'inv':
      return `^${text(path.path)}`;
    case 'nps':
      return `!(${path.iris.map((iri) => termText(iri, prefixes)).join('|')})`;
    case 'alt':
    case 'seq':
      return `(${path.input.map(text).join(path.type === 'alt' ? '|' : '/')})`;
    default:
      return text(path.path) + SUFFIXES[path.type];
  }
}

export function patternText(subject: Term, verb: string, object: Term, graph: Term, prefixes: Prefixes): string {
  const triple = `${termText(subject, prefixes)} ${verb} ${termText(object, prefixes)}`;
  return graph.termType === 'DefaultGraph' ? triple : `GRAPH ${termText(graph, prefixes)} { ${triple} }`;
}

/** An expression as a plan shows it. */
export function expressionText(expression: Expression, prefixes: Prefixes, isOperand: boolean = false): string {
  const list = (items: Expression[]): string => items.map((item) => expressionText(item, prefixes)).join(', ');
  switch (expression.subType) {
    case 'term':
      return termText(expression.term, prefixes);
    case 'named':
      return `${termText(expression.name, prefixes)}(${list(expression.args)})`;
    case 'existence':
      return `${expression.not ? 'NOT ' : ''}EXISTS { … }`;
    case 'aggregate':
      return `${expression.aggregator.toUpperCase()}(${expression.distinct ? 'DISTINCT ' : ''}${list([expression.expression])})`;
    case 'operator': {
      const { operator, args } = expression;
      if (/^\w/.test(operator)) return `${operator.toUpperCase()}(${list(args)})`;
      const operands = args.map((argument) => expressionText(argument, prefixes, true));
      if (operands.length === 1) return operator + operands[0];
      return isOperand ? `(${operands.join(` ${operator} `)})` : operands.join(` ${operator} `);
    }
    default:
      return '*';
  }
}

export const variablesText = (names: Iterable<string>): string => Array.from(names, (name) => `?${name}`).join(' ');

import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { AlgebraFactory } from '@traqula/algebra-transformations-1-2';
import { factory, type Term } from '../rdf/terms.ts';

export type { Algebra };
export type Operation = Algebra.Operation;
export type Expression = Algebra.Expression;
export type Names = ReadonlySet<string>;

export const algebra: AlgebraFactory = new AlgebraFactory();

export const variableExpression = (name: string): Expression => algebra.createTermExpression(factory.variable(name));

export const union = (...sets: Iterable<string>[]): Set<string> => new Set(sets.flatMap((set) => [...set]));
export const intersection = (a: Names, b: Names): Set<string> => new Set([...a].filter((name) => b.has(name)));
export const isSubset = (a: Names, b: Names): boolean => [...a].every((name) => b.has(name));

/** Every operation, expression and term at any depth. */
export function* descendants(node: unknown): Generator<Operation | Term> {
  if (typeof node !== 'object' || node === null) return;
  const term = node as Term;
  // A row of VALUES is keyed by variable names, which may be anything.
  if (typeof (node as Operation).type === 'string' || typeof term.termType === 'string') yield node as Operation | Term;
  if (term.termType === 'Quad') yield* descendants([term.subject, term.predicate, term.object, term.graph]);
  else if (term.termType === undefined) for (const child of Object.values(node)) yield* descendants(child);
}

/** The names of all variables written anywhere in an operation, an expression, a term or a list of them. */
export function mentioned(node: unknown): Set<string> {
  const names = new Set<string>();
  for (const part of descendants(node)) if ('termType' in part && part.termType === 'Variable') names.add(part.value);
  return names;
}

/** The variables that every solution of the operation binds. It may name too few, never too many. */
export function certainVariables(operation: Operation): Names {
  switch (operation.type) {
    case 'bgp':
    case 'pattern':
    case 'path':
      return mentioned(operation);
    case 'join':
      return union(...operation.input.map(certainVariables));
    case 'union':
      return operation.input.length === 0 ? new Set() : operation.input.map(certainVariables).reduce(intersection);
    case 'leftjoin':
    case 'minus':
      return certainVariables(operation.input[0]);
    case 'values':
      return new Set(
        [...mentioned(operation.variables)].filter((name) =>
          operation.bindings.every((row) => Object.hasOwn(row, name)),
        ),
      );
    case 'project':
    case 'group':
      return intersection(mentioned(operation.variables), certainVariables(operation.input));
    case 'graph':
      return union(mentioned(operation.name), certainVariables(operation.input));
    case 'filter':
    case 'extend':
    case 'distinct':
    case 'reduced':
    case 'orderby':
    case 'slice':
      return certainVariables(operation.input);
    default:
      return new Set();
  }
}

/** The pattern with its triples and paths put in that graph. A nested GRAPH or SERVICE keeps its own. */
export function inGraph<T>(node: T, graph: Term): T {
  if (Array.isArray(node)) return node.map((item) => inGraph(item, graph)) as T;
  const type = (node as Partial<Operation> | undefined)?.type;
  if (typeof type !== 'string' || type === 'graph' || type === 'service' || type === 'values') return node;
  if (type === 'pattern' || type === 'path') return { ...node, graph };
  return Object.fromEntries(Object.entries(node as object).map(([key, child]) => [key, inGraph(child, graph)])) as T;
}

export function isOperator(node: Operation | Term, ...names: string[]): boolean {
  return 'operator' in node && names.includes(node.operator.toLowerCase());
}

/** Whether the expression gives one value for one set of bindings, so that it may be cached or tested early. */
export function isRepeatable(expression: Expression): boolean {
  return ![...descendants(expression)].some((node) => isOperator(node, 'rand', 'uuid', 'struuid', 'bnode'));
}

export function hasExistence(expression: Expression): boolean {
  return [...descendants(expression)].some((node) => 'subType' in node && node.subType === 'existence');
}

/** A copy of the expression with `replace` applied from the leaves up. It does not look inside EXISTS. */
export function mapExpression(expression: Expression, replace: (part: Expression) => Expression): Expression {
  if (!('args' in expression)) return replace(expression);
  return replace({ ...expression, args: expression.args.map((argument) => mapExpression(argument, replace)) });
}

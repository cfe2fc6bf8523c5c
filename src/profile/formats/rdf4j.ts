// RDF4J explains a query as its whole algebra, down to each variable. The text is first turned into the shape of the
// JSON. Then expressions are folded into the description of their operator, so that a triple pattern is one step.

import { z } from '../../text/schema.ts';
import type { Profile, ProfileNode } from '../profile.ts';
import { amount, check, facts, has, type ProfileJson } from '../readers/fields.ts';
import { nestByIndent } from '../readers/indented.ts';
import { jsonKeys, ofObject, type ProfileFormat } from '../readers/profile-format.ts';

/** JSON has "Infinity" in quotes. */
const estimate = z.preprocess((value) => (value === 'Infinity' ? undefined : value), amount).optional();

const planNode = z.object({
  type: z.string(),
  algorithm: z.string().optional(),
  timedOut: z.boolean().nullish(),
  costEstimate: estimate,
  resultSizeEstimate: estimate,
  resultSizeActual: amount,
  totalTimeActual: amount,
  selfTimeActual: amount,
  get plans() {
    return z.array(planNode).default([]);
  },
});

type PlanNode = z.infer<typeof planNode>;

const OPERATOR =
  /^(?:\w*(?:Join|Union|Pattern|Path|Projection|Set|Operator)|QueryRoot|Slice|Order|Distinct|Reduced|Extension|Group|Filter|Difference|Intersection|BindingSetAssignment|Service|TripleRef|TupleFunctionCall)\b/;

const isOperator = (node: PlanNode): boolean =>
  OPERATOR.test(node.type) || (node.resultSizeActual ?? node.totalTimeActual) !== undefined;

function nameAndArgument({ type }: PlanNode): [name: string, argument: string] {
  const [, name, rest] = /^(\w*) *(.*)$/s.exec(type) as RegExpExecArray;
  return [name, rest.replace(/^\((.*)\)$/s, '$1')];
}

function expressionText(node: PlanNode): string {
  if (isOperator(node)) return '…';
  const [name, argument] = nameAndArgument(node);
  if (name === 'Var' || name === 'ValueConstant') {
    const value = /\bvalue=(.*?)(?:, anonymous)?$/s.exec(argument)?.[1];
    if (value === undefined) return `?${/name=([^,]*)/.exec(argument)?.[1]}`;
    return /^["<]|^_:/.test(value) ? value : `<${value}>`;
  }
  if (name === 'ProjectionElem') return argument.replace(/"([^"]*)"/g, '?$1');
  const parts = node.plans.map(expressionText);
  if (name === 'ProjectionElemList') return parts.join(' ');
  if (name === 'ExtensionElem' || name === 'GroupElem') return `(${parts.join(' ')} AS ?${argument})`;
  if (name === 'Compare' || name === 'MathExpr') return `(${parts.join(` ${argument} `)})`;
  return `${name === 'FunctionCall' || name === 'OrderElem' ? argument.replace(/.*#/, '') : name}(${parts.join(', ')})`;
}

/** An expression holds operators where it has EXISTS. */
const operatorsIn = (node: PlanNode): PlanNode[] => (isOperator(node) ? [node] : node.plans.flatMap(operatorsIn));

const variables = new WeakMap<PlanNode, ReadonlySet<string>>();

function variablesOf(node: PlanNode): ReadonlySet<string> {
  const { type, plans } = node;
  const own = /^(?:Var \(name=(?!.*value=)|(?:Extension|Group)Elem \()([^,)]+)/s.exec(type)?.slice(1) ?? [];
  const listed = type.startsWith('BindingSetAssignment') ? (type.match(/\w+(?==)/g) ?? []) : [];
  const all = variables.get(node) ?? new Set([...own, ...listed, ...plans.flatMap((plan) => [...variablesOf(plan)])]);
  variables.set(node, all);
  return all;
}

const isJoin = ({ type, plans }: PlanNode): boolean => /^Join\b/.test(type) && plans.length === 2;
const firstOperand = (node: PlanNode): PlanNode => (isJoin(node) ? firstOperand(node.plans[0]) : node);

/** `earlier` are the operands for each of whose rows this one is run. */
function toStep(node: PlanNode, earlier: readonly PlanNode[]): ProfileNode {
  const { plans, resultSizeEstimate, resultSizeActual: rows } = node;
  const [name, argument] = nameAndArgument(node);
  const [operands, expressions] = [plans.filter(isOperator), plans.filter((plan) => !isOperator(plan))];
  const nested = expressions.flatMap(operatorsIn);
  const fed = [...earlier, ...operands.slice(0, 1)];
  const next = isJoin(node) ? [...variablesOf(firstOperand(plans[1]))] : [];
  const isConnected = fed.some((operand) => next.some((variable) => variablesOf(operand).has(variable)));
  // The estimate is for the pattern alone, and says nothing of the rows that it gives for the rows so far.
  const isComparable = earlier.length === 0 || rows === undefined;
  return {
    name,
    description: [node.algorithm, argument, ...expressions.map(expressionText)].filter(Boolean).join(' ') || undefined,
    totalMs: node.totalTimeActual,
    ownMs: nested.length === 0 ? node.selfTimeActual : undefined,
    rows,
    estimatedRows: isComparable ? resultSizeEstimate : undefined,
    estimatedCost: node.costEstimate,
    crossProduct: (next.length > 0 && variablesOf(plans[0]).size > 0 && !isConnected) || undefined,
    details: isComparable ? undefined : facts({ 'Estimated matches by itself': resultSizeEstimate }),
    children: [
      ...operands.map((operand, at) => toStep(operand, at > 0 && name.endsWith('Join') ? fed : earlier)),
      ...nested.map((operand) => toStep(operand, fed)),
    ],
  };
}

function readJson(json: ProfileJson): Profile | undefined {
  if (typeof json.type !== 'string' || !has(json, 'plans')) return undefined;
  const root = check(planNode, json, 'an RDF4J explanation');
  const { totalTimeActual: totalMs, resultSizeActual: rows } = root;
  return {
    engine: 'RDF4J',
    planOnly: (rows ?? totalMs) === undefined || undefined,
    totalMs,
    rows,
    phases: [],
    roots: [toStep(root, [])],
    incomplete: root.timedOut ? 'The query timed out while it was being explained.' : undefined,
  };
}

const LINE = /^([ \t\u00a0│║├└╠╚─═]*)(?:[spoc]: )?(.*?)(?: \[(?:left|right)\])?$/;
const FIGURES = / \(((?:costEstimate|resultSize\w+|totalTimeActual)=[^()]*)\)$/;
const ALGORITHM = / \((\w+(?:Iterator|Iteration))\)$/;
const UNITS: Readonly<Record<string, number>> = { K: 1e3, M: 1e6, s: 1e3 };

type TextNode = { type: string; children: TextNode[]; [field: string]: unknown };

/** Figures are rounded, as in 8.2K and 1.5s. Some have the decimal comma of the server's locale. */
function textNode(line: string): TextNode {
  const figures = Array.from(
    FIGURES.exec(line)?.[1].matchAll(/(\w+)=(\d+(?:[.,]\d+)?)(K|M|ms|s)?/g) ?? [],
    ([, name, number, unit]) => [name, Number((Number(number.replace(',', '.')) * (UNITS[unit] ?? 1)).toPrecision(12))],
  );
  const head = line.replace(FIGURES, '');
  const type = head.replace(ALGORITHM, '').replace(/ \(new scope\)$/, '');
  const children: TextNode[] = [];
  return { ...Object.fromEntries(figures), type, algorithm: ALGORITHM.exec(head)?.[1], children, plans: children };
}

function* nodesIn(text: string): Iterable<[number, TextNode]> {
  let last: TextNode | undefined;
  for (const line of text.split(/\r?\n/)) {
    const [, indent, rest] = LINE.exec(line.trimEnd()) ?? [];
    // A literal keeps its line breaks.
    if (last && /^(?:Var|ValueConstant) .*value="/s.test(last.type) && !last.type.endsWith(')'))
      last.type += `\n${rest}`;
    else if (rest && (last || OPERATOR.test(rest))) {
      last = textNode(rest);
      yield [indent.length, last];
    }
  }
}

function readText(text: string): Profile | undefined {
  const root = nestByIndent(nodesIn(text)).find(({ children }) => children.length > 0);
  return root && readJson({ ...root, timedOut: /^Timed out while retrieving explanation/m.test(text) });
}

export const format: ProfileFormat = {
  name: 'an RDF4J explanation',
  keys: jsonKeys('plans'),
  line: /^[ \t\u00a0│║├└╠╚─═]*(?:[spoc]: )?(?:Var \(name=|ProjectionElem ")/m,
  readJson: ofObject(readJson),
  readText,
};

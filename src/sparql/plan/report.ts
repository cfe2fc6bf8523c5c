import type { ProfileNode } from '../../profile/profile.ts';
import { plural } from '../../text/plural.ts';
import { MAX_RESULT_ROWS } from '../limits.ts';
import { isStart, type Step } from '../steps/step.ts';

/** An operator above the source, which Comunica runs. Its rows are known, but its time is not measured. */
export interface OuterOperator {
  readonly name: string;
  readonly description?: string;
  readonly estimatedRows?: number;
  /** How many rows it gave, once the query has run. */
  rows?(): number | undefined;
}

/** The plan of a query, or of one operation of an update. */
export interface Plan {
  /** From the top down. */
  readonly outer: readonly OuterOperator[];
  readonly step?: Step;
  /** How many of the step's rows will be read. */
  readonly wanted?: number;
}

/** About ten seconds of work. */
const RUINOUS_COST = 300_000_000;
const RUINOUS_PRODUCT = 1_000_000;

const rounded = (estimate: number): number => Math.ceil(Math.min(estimate, Number.MAX_SAFE_INTEGER));
const about = (estimate: number): string => `about ${plural(Number(rounded(estimate).toPrecision(2)), 'row')}`;
const shareRead = ({ step, wanted = Number.POSITIVE_INFINITY }: Plan): number =>
  Math.min(1, wanted / (step?.rows || 1));

function stepNode(step: Step, hasRun: boolean): ProfileNode {
  const { name, description, children, crossProduct, report } = step.definition;
  const { calls, finished, rows, ms } = step.measured;
  const node: ProfileNode = {
    name,
    description,
    estimatedRows: rounded(step.rows),
    estimatedCost: rounded(step.cost),
    crossProduct: crossProduct || undefined,
    children: children.filter((child) => !isStart(child)).map((child) => stepNode(child, hasRun)),
  };
  if (!hasRun) return node;
  if (calls === 0) return { ...node, details: { ran: false } };
  const { details, incomplete } = report?.() ?? {};
  return {
    ...node,
    rows,
    calls,
    totalMs: ms,
    incomplete,
    details: finished < calls ? { ...details, readToEnd: false } : details,
  };
}

export function planNode({ outer, step }: Plan, hasRun: boolean): ProfileNode {
  const nodes = outer.reduceRight(
    (children, { name, description, estimatedRows, rows }): ProfileNode[] => [
      {
        name,
        description,
        estimatedRows: estimatedRows && rounded(estimatedRows),
        rows: hasRun ? rows?.() : undefined,
        children,
      },
    ],
    step ? [stepNode(step, hasRun)] : [],
  );
  return nodes[0];
}

/** The first reason that some step gives for its rows not being whole. */
export function firstGap(nodes: readonly ProfileNode[]): string | undefined {
  return nodes.map((node) => node.incomplete ?? firstGap(node.children)).find(Boolean);
}

/** The most rows that one cross product is expected to make, given that only a share of the step's rows is read. */
function largestProduct(step: Step, share: number): number {
  const { children, holds, cuts, crossProduct } = step.definition;
  const shareOf = (child: Step): number =>
    child === holds ? 1 : share * (child === cuts?.child ? Math.min(1, cuts.share || 0) : 1);
  return Math.max(
    crossProduct ? step.rows * share : 0,
    ...children.map((child) => largestProduct(child, shareOf(child))),
  );
}

/** Why the plan looks ruinous; empty when it does not. */
export function warningsOf(plan: Plan): string[] {
  const { step } = plan;
  if (!step) return [];
  const share = shareRead(plan);
  const product = largestProduct(step, share);
  if (product >= RUINOUS_PRODUCT) {
    return [
      `Some patterns share no variable, so they make a cross product of ${about(product)}. Connect them, or add a LIMIT.`,
    ];
  }
  const warnings: string[] = [];
  if (step.rows * share > 2 * MAX_RESULT_ROWS) {
    warnings.push(
      `It may give ${about(step.rows * share)}, and a result stops at ${plural(MAX_RESULT_ROWS, 'row')}. Narrow it, or add a LIMIT.`,
    );
  }
  if (step.costOfShare(share) >= RUINOUS_COST) {
    warnings.push('It looks too costly to finish soon. Narrow the patterns that give the most rows in the plan.');
  }
  return warnings;
}

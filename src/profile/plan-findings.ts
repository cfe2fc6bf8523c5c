import { plural } from '../text/plural.ts';
import { adviceOnStep } from './advice.ts';
import type { Finding } from './findings.ts';
import { formatCount, formatShare, stepLabel } from './format.ts';
import type { ProfileNode } from './profile.ts';
import { sum } from './statistics.ts';
import type { Analysis } from './steps.ts';

/** A cost includes those below it. A step that has none passes on what is below. */
const costOf = (node: ProfileNode): number => node.estimatedCost ?? sum(node.children.map(costOf));

interface Measure {
  readonly of: (node: ProfileNode) => number | undefined;
  readonly says: (label: string, amount: number, share: number) => string;
}

/** The best guide first. */
const MEASURES: readonly Measure[] = [
  {
    of: ({ rows }) => rows,
    says: (label, rows) => `No step was timed. The most rows came from ${label}: ${formatCount(rows)}.`,
  },
  {
    of: ({ estimatedCost, children }) => estimatedCost && estimatedCost - sum(children.map(costOf)),
    says: (label, _, share) =>
      `By the estimates, the costliest step is ${label}, with ${formatShare(share)} of the cost.`,
  },
  {
    of: ({ estimatedRows }) => estimatedRows,
    says: (label, rows) =>
      `By the estimates, the costliest step is ${label}, with about ${plural(Math.ceil(rows), 'row')}.`,
  },
];

/** The costliest step of the trees in which nothing was timed. Of equals it is the deepest: the others pass its rows on. */
export function costliestStep({ entries }: Analysis): Finding[] {
  let isTimed = false;
  const untimed = entries.filter(({ node, parent }) => {
    if (parent < 0) isTimed = node.totalMs !== undefined || node.weightMs > 0;
    return !isTimed;
  });
  for (const { of, says } of MEASURES) {
    const sized = untimed
      .map(({ node: { source }, index, depth }) => ({ source, index, depth, amount: of(source) ?? 0 }))
      .filter(({ amount }) => amount > 0 && Number.isFinite(amount));
    if (sized.length === 0) continue;
    const [{ source, index, amount }] = sized.sort((a, b) => b.amount - a.amount || b.depth - a.depth);
    const said = says(stepLabel(source), amount, amount / sum(sized.map((one) => one.amount)));
    return [{ kind: 'cost', text: `${said} ${adviceOnStep(source)}`, step: index }];
  }
  return [];
}

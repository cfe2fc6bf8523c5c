import type { ReactNode } from 'react';
import { formatShortCount } from '../../profile/format.ts';
import { costliestStep } from '../../profile/plan-findings.ts';
import type { ProfileNode } from '../../profile/profile.ts';
import { analyse } from '../../profile/steps.ts';
import type { QueryPlan } from '../../sparql/run.ts';
import { Badge, Callout } from '../kit/parts.tsx';
import consoleStyles from './console.module.css';
import styles from './plan-view.module.css';

const INDENT = 10;
const DEEPEST = 10;

function flattened(nodes: readonly ProfileNode[], path: readonly number[]): { node: ProfileNode; path: number[] }[] {
  return nodes.flatMap((node, at) => [{ node, path: [...path, at] }, ...flattened(node.children, [...path, at])]);
}

const figure = (count: number | undefined): string => (count === undefined ? '' : formatShortCount(count));

export function PlanView({ plan: { profile, warnings } }: { plan: QueryPlan }): ReactNode {
  const [costliest] = costliestStep(analyse(profile));
  const lines = flattened(profile.roots, []);
  const hasCosts = lines.some(({ node }) => node.estimatedCost !== undefined);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard has to reach it
    <section aria-label="Operators" tabIndex={0} className={styles.plan}>
      {warnings.map((warning) => (
        <div key={warning} className={consoleStyles.messages}>
          <Callout tone="warning">{warning}</Callout>
        </div>
      ))}
      {costliest && <p className={styles.finding}>{costliest.text}</p>}
      <table aria-label="Query plan">
        <thead>
          <tr>
            <th scope="col">Operator</th>
            <th scope="col" title="Estimated rows">
              Est. rows
            </th>
            {hasCosts && (
              <th
                scope="col"
                title="Estimated work, with that of the operators below: about one unit for each row that passes a step"
              >
                Cost
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {lines.map(({ node, path }) => (
            <tr key={path.join()}>
              <td style={{ paddingInlineStart: INDENT * Math.min(path.length, DEEPEST) }}>
                <strong>{node.name}</strong> {node.crossProduct && <Badge tone="warning">no shared variable</Badge>}{' '}
                <code>{node.description}</code>
              </td>
              <td>{figure(node.estimatedRows)}</td>
              {hasCosts && <td>{figure(node.estimatedCost)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

import { CircleCheck, CircleDashed, CircleX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PresetCheckStep } from '../../../fetch/preset-check.ts';
import styles from './check-report.module.css';

const OUTCOMES = {
  passed: { Icon: CircleCheck, name: 'Passed' },
  warning: { Icon: TriangleAlert, name: 'Passed with a warning' },
  failed: { Icon: CircleX, name: 'Failed' },
  skipped: { Icon: CircleDashed, name: 'Skipped' },
};

function summaryOf(steps: readonly PresetCheckStep[]): string {
  const failed = steps.find(({ outcome }) => outcome === 'failed');
  if (failed) return `The step that fails is ${failed.step}.`;
  return steps.some(({ outcome }) => outcome === 'warning') ? 'It works, with a warning.' : 'It works.';
}

/** The status is there before the steps are, so that a screen reader announces it. */
export function CheckReport({ steps }: { steps?: readonly PresetCheckStep[] }): ReactNode {
  return (
    <div className={styles.report}>
      <b role="status" aria-label="Check result">
        {steps && summaryOf(steps)}
      </b>
      {steps && (
        <ol aria-label="Check steps">
          {steps.map(({ step, outcome, text }) => {
            const { Icon, name } = OUTCOMES[outcome];
            return (
              <li key={step} data-outcome={outcome}>
                <Icon role="img" aria-label={name} />
                <b>{step}</b> <span>{text}</span>
              </li>
            );
          })}
        </ol>
      )}
    </div>
  );
}

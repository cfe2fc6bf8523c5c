import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Fault } from '../../formats/check.ts';
import type { Repair } from '../../formats/repairs.ts';
import { describeError, Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { Button } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import styles from './source.module.css';

export interface FaultReportProps {
  readonly faults: readonly Fault[];
  readonly badLines?: number;
  readonly repairs: readonly Repair[];
  /** Faults that the document lives with, such as lines passed over when it was opened, are no alert. */
  readonly isKnown?: boolean;
  readonly onShow: (fault: Fault) => void;
  readonly onRepair: (repair: Repair) => void;
  /** More ways forward. */
  readonly children?: ReactNode;
}

/** What is wrong with the text, where, and the ways to mend it. */
export function FaultReport(props: FaultReportProps): ReactNode {
  const { faults, badLines = 0, repairs, isKnown, onShow, onRepair, children } = props;
  const [first] = faults;
  if (!first) return null;
  return (
    <div className={classes(styles.report, isKnown && styles.known)}>
      <p role={isKnown ? undefined : 'alert'}>{describeError(new Problem(first.message, first))}</p>
      <div className={styles.actions}>
        {repairs.map((repair) => (
          <Button key={repair.kind} variant="primary" icon={Wrench} onPress={() => onRepair(repair)}>
            {repair.label}
          </Button>
        ))}
        {children}
        {first.line !== undefined && badLines === 0 && (
          <Button onPress={() => onShow({ ...first })}>Go to line {first.line}</Button>
        )}
      </div>
      {badLines > 0 && (
        <>
          <h3>
            {plural(badLines, 'bad line')}
            {badLines > faults.length && `, of which the first ${faults.length}`}
          </h3>
          <ul aria-label="Bad lines" className={styles.lines}>
            {faults.map((fault) => (
              <li key={fault.line}>
                <button type="button" onClick={() => onShow({ ...fault })}>
                  <span>Line {fault.line}</span> {fault.message}
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
}

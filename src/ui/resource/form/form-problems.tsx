import type { ReactNode } from 'react';
import type { FormProblem } from '../../../worker/checks/problem-marks.ts';
import { LevelIcon } from '../../kit/level-icon.tsx';
import { showFix } from '../../preview/show-fix.ts';
import styles from './form.module.css';

/** Problems where they belong in the form, each with its fixes. */
export function FormProblems({ problems }: { problems: readonly FormProblem[] }): ReactNode {
  return [...new Map(problems.map((problem) => [problem.id, problem])).values()].map(
    ({ id, level, message, fixes }) => (
      <p key={id} className={styles.problem}>
        <LevelIcon level={level} />
        <span>
          {message}
          {fixes.map((fix) => (
            <button key={fix.id} type="button" onClick={() => showFix(fix.label, { id }, fix.id)}>
              {fix.label}
            </button>
          ))}
        </span>
      </p>
    ),
  );
}

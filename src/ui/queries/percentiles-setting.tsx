import { type ReactNode, useState } from 'react';
import { parsePercentiles, TIMING_LIMITS } from '../../profile/timing-run.ts';
import styles from './form.module.css';

interface PercentilesProps {
  readonly value: readonly number[];
  readonly onChange: (ranks: number[]) => void;
}

/** Passes on only a list that can be read. Anything else is marked, and put back when the field is left. */
export function PercentilesSetting({ value, onChange }: PercentilesProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const isWrong = draft !== undefined && !parsePercentiles(draft);
  return (
    <div className={`${styles.setting} ${styles.wide}`}>
      <label>
        <span>Percentiles</span>
        <input
          type="text"
          aria-invalid={isWrong}
          value={draft ?? value.join(', ')}
          onBlur={() => setDraft(undefined)}
          onChange={({ target }) => {
            setDraft(target.value);
            const ranks = parsePercentiles(target.value);
            if (ranks) onChange(ranks);
          }}
        />
      </label>
      {isWrong && (
        <small>Give up to {TIMING_LIMITS.percentiles} numbers above 0 and up to 100, such as 50, 99.9.</small>
      )}
    </div>
  );
}

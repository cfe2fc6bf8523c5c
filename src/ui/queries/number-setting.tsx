import { type ReactNode, useState } from 'react';
import styles from './form.module.css';

interface NumberSettingProps {
  readonly label: string;
  readonly unit?: string;
  readonly value: number;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number | 'any';
  readonly onChange: (value: number) => void;
}

/** Passes on only a number that is in range. Anything else is marked, and put back when the field is left. */
export function NumberSetting({ label, unit, value, min = 0, max, step = 1, onChange }: NumberSettingProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; isValid: boolean }>();
  const isWrong = draft?.isValid === false;
  return (
    <div className={styles.setting}>
      <label>
        <span>{label}</span>
        <input
          type="number"
          required
          {...{ min, max, step }}
          aria-invalid={isWrong}
          value={draft?.text ?? value}
          onBlur={() => setDraft(undefined)}
          onChange={({ target }) => {
            setDraft({ text: target.value, isValid: target.validity.valid });
            if (target.validity.valid) onChange(target.valueAsNumber);
          }}
        />
      </label>
      <span>{unit}</span>
      {isWrong && (
        <small>
          Give a {step === 1 && 'whole '}number {max === undefined ? `of at least ${min}` : `from ${min} to ${max}`}.
        </small>
      )}
    </div>
  );
}

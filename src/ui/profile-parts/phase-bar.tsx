import type { CSSProperties, ReactNode } from 'react';
import { formatMs } from '../../profile/format.ts';
import type { Phase } from '../../profile/profile.ts';
import styles from './phase-bar.module.css';

const COLOURS = ['#4c7fe0', '#e8913a', '#3aa99a', '#a56bd6', '#d9587b', '#8a9a3b', '#6fb6e0', '#a8795a'];

interface PhaseBarProps {
  readonly phases: readonly Phase[];
  /** Where the phases add up to less, the rest of the bar stays empty. */
  readonly totalMs?: number;
  readonly thin?: boolean;
}

export function PhaseBar({ phases, totalMs = 0, thin }: PhaseBarProps): ReactNode {
  const whole = Math.max(
    totalMs,
    phases.reduce((sum, { ms }) => sum + ms, 0),
  );
  const isAllZero = phases.every(({ ms }) => ms === 0);
  const coloured = phases.map((phase, place) => ({
    ...phase,
    key: `${place} ${phase.name}`,
    style: { '--colour': COLOURS[place % COLOURS.length] } as CSSProperties,
  }));
  return (
    <div className={thin ? styles.thin : undefined}>
      <div aria-hidden className={styles.bar}>
        {coloured.map(
          ({ key, name, ms, style }) =>
            ms > 0 && (
              <span key={key} title={`${name} ${formatMs(ms)}`} style={{ ...style, width: `${(ms / whole) * 100}%` }} />
            ),
        )}
      </div>
      <p className={styles.legend} title={phases.map(({ name, ms }) => `${name} ${formatMs(ms)}`).join(', ')}>
        {coloured
          .filter(({ ms }) => ms > 0 || (!thin && isAllZero))
          .map(({ key, name, ms, style }) => (
            <span key={key} style={style}>
              {name} <b>{formatMs(ms)}</b>{' '}
            </span>
          ))}
      </p>
    </div>
  );
}

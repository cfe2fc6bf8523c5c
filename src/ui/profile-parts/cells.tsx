import type { CSSProperties, ReactNode } from 'react';
import { formatMs, formatShare, formatShortCount } from '../../profile/format.ts';
import type { ProfileStep } from '../../profile/steps.ts';
import { classes } from '../kit/classes.ts';
import styles from './cells.module.css';

export const OWN_NOTES: Readonly<Record<NonNullable<ProfileStep['ownNote']>, string>> = {
  overlap: 'Overlapping: its children add up to more than its total, so its own time is taken as 0.',
  bound: 'At most: this includes children that were not measured.',
};

/** The style of anything that is coloured by its part of the longest own time. */
export function heatStyle(ms: number | undefined, maxMs: number): CSSProperties {
  return { '--heat': ms && maxMs > 0 ? Math.min(1, ms / maxMs) : 0 } as CSSProperties;
}

export function Blank({ why = 'Not measured' }: { why?: string }): ReactNode {
  return (
    <span role="img" aria-label={why} title={why} className={classes(styles.cell, styles.blank)}>
      –
    </span>
  );
}

export function TimeCell({ ms, isSum }: { ms?: number; isSum?: boolean }): ReactNode {
  if (ms === undefined) return <Blank />;
  return (
    <span className={styles.cell} title={isSum ? 'The sum of its parts' : undefined}>
      {formatMs(ms)}
    </span>
  );
}

export function OwnCell({ ms, note, maxMs }: { ms?: number; note?: ProfileStep['ownNote']; maxMs: number }): ReactNode {
  if (ms === undefined) return <Blank />;
  return (
    <span className={classes(styles.cell, styles.heat)} style={heatStyle(ms, maxMs)} title={note && OWN_NOTES[note]}>
      {note === 'bound' && '≤ '}
      {formatMs(ms)}
    </span>
  );
}

export function ShareCell({ share, apart }: { share?: number; apart: boolean }): ReactNode {
  if (share === undefined) return <Blank why={apart ? 'In no sum' : undefined} />;
  return (
    <span className={classes(styles.cell, styles.share)} style={{ '--share': `${share * 100}%` } as CSSProperties}>
      {formatShare(share)}
    </span>
  );
}

export function CountCell({ count, isOff }: { count?: number; isOff?: boolean }): ReactNode {
  if (count === undefined) return <Blank />;
  return (
    <span className={classes(styles.cell, isOff && styles.off)} title={isOff ? 'Off by ten times or more' : undefined}>
      {formatShortCount(count)}
    </span>
  );
}

export function ChangeCell({ ms, maxMs }: { ms?: number; maxMs: number }): ReactNode {
  if (ms === undefined) return <Blank />;
  return (
    <span className={classes(styles.cell, styles.heat, ms < 0 && styles.gain)} style={heatStyle(Math.abs(ms), maxMs)}>
      {ms > 0 ? '+' : ms < 0 ? '−' : ''}
      {formatMs(Math.abs(ms))}
    </span>
  );
}

import type { ReactNode } from 'react';
import { plural } from '../../text/plural.ts';
import { useUnseen } from '../state/query-log.ts';
import styles from './monitor-badge.module.css';

/** A dot with no text, so that the tab around it keeps its name. */
export function MonitorBadge(): ReactNode {
  const count = useUnseen((unseen) => (unseen.isWatching ? unseen.count : 0));
  return (
    count > 0 && <span aria-hidden title={`${plural(count, 'new notice')} from the monitors`} className={styles.dot} />
  );
}

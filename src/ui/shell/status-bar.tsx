import type { ReactNode } from 'react';
import { FORMATS } from '../../formats/format.ts';
import { grouped, plural } from '../../text/plural.ts';
import { UpdateNotice } from '../install/update-notice.tsx';
import { Button } from '../kit/button.tsx';
import { ProblemCount } from '../problems/problem-count.tsx';
import { useActivities } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { StorageStatus } from '../storage/storage-status.tsx';
import styles from './bars.module.css';
import { Notices } from './notices.tsx';

export function StatusBar(): ReactNode {
  const status = useDocument((state) => state.status);
  const activity = useActivities().at(-1);
  return (
    <footer className={styles.statusBar}>
      <span role="status" aria-label="Document">
        {!status && 'No document open'}
        {status?.loading && `Reading… ${grouped(status.size)} so far`}
        {status?.format && `${plural(status.size, 'triple')} · ${FORMATS[status.format].label}`}
        {status?.format && <StorageStatus />}
      </span>
      <ProblemCount />
      <Notices />
      <span className={styles.base}>{status?.base && `Base ${status.base}`}</span>
      {activity && (
        <span className={styles.activity}>
          {activity.progress.label}
          <progress
            aria-label="Progress"
            max={activity.progress.total}
            value={activity.progress.total ? activity.progress.done : undefined}
          />
          <Button onPress={() => activity.controller.abort()}>Cancel</Button>
        </span>
      )}
      <UpdateNotice />
    </footer>
  );
}

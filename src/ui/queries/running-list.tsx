import { type ReactNode, useEffect, useState } from 'react';
import { excerpt, formatBytes, formatMs } from '../../profile/format.ts';
import { KIND_LABELS, type QueryDescription } from '../../profile/log/record.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { Badge } from '../kit/parts.tsx';
import { reportError } from '../state/notices.ts';
import { useQueries } from '../state/query-log.ts';
import { refreshLive, useInsights } from './insights-store.ts';
import { Moment } from './moment.tsx';
import styles from './queries.module.css';

const TICK_MS = 100;

function Elapsed({ since }: { since: number }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return `${(Math.max(0, now - since) / 1000).toFixed(1)} s`;
}

interface RunningProps {
  readonly query: Pick<QueryDescription, 'kind' | 'text' | 'target'>;
  readonly elapsed: ReactNode;
  readonly note?: ReactNode;
  /** Absent when it is being cancelled already. */
  readonly onCancel?: () => Promise<void>;
}

function Running({ query: { kind, text, target }, elapsed, note, onCancel }: RunningProps): ReactNode {
  return (
    <li className={styles.entry}>
      <code className={styles.query}>{excerpt(text, 400) || '(no text)'}</code>
      <b className={styles.figure}>{elapsed}</b>
      <p className={styles.about}>
        <Badge tone="info">{onCancel ? 'running' : 'cancelling'}</Badge> {KIND_LABELS[kind]} · {target} {note}
      </p>
      <div className={styles.actions}>
        <Button isDisabled={!onCancel} onPress={() => onCancel?.().catch(reportError)}>
          Cancel
        </Button>
      </div>
    </li>
  );
}

/** Our own running queries, and a cluster's as they were last read. */
export function RunningList(): ReactNode {
  const running = useQueries((state) => state.running);
  const live = useInsights((state) => state.live);
  if (running.length + (live?.records.length ?? 0) === 0) return null;
  return (
    <ul aria-label="Running queries" className={`${styles.list} ${styles.running}`}>
      {running.map((query) => (
        <Running
          key={query.id}
          query={query}
          elapsed={<Elapsed since={query.startedAt} />}
          onCancel={() => worker.queries.cancel(query.id)}
        />
      ))}
      {live?.records.map((record) => (
        <Running
          key={record.foreignId}
          query={record}
          elapsed={formatMs(record.ms)}
          note={
            <>
              {record.cpuMs !== undefined && `· CPU ${formatMs(record.cpuMs)} `}
              {record.memoryBytes !== undefined && `· ${formatBytes(Math.round(record.memoryBytes))} `}· as of{' '}
              <Moment at={live.readAt} />
            </>
          }
          onCancel={
            record.status === 'running'
              ? () => worker.cluster.cancelTask(live.connection, record.foreignId as string).then(refreshLive)
              : undefined
          }
        />
      ))}
    </ul>
  );
}

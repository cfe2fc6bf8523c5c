import { ScrollText, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { excerpt, formatBytes, formatCount, formatMs } from '../../profile/format.ts';
import { KIND_LABELS, type LogEntry, type QueryStatus } from '../../profile/log/record.ts';
import { isSlow } from '../../profile/log/settings.ts';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { LogView as Log } from '../../worker/queries/query-log.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { ask } from '../kit/dialog-host.tsx';
import { Badge, Checkbox, EmptyState, type Tone } from '../kit/parts.tsx';
import { openProfile } from '../profile-intake/profile-intake.ts';
import { PhaseBar } from '../profile-parts/phase-bar.tsx';
import { useQueries, useUnseen } from '../state/query-log.ts';
import { EntryActions } from './entry-actions.tsx';
import { KindFilter, useOfKind } from './kind-filter.tsx';
import { Moment } from './moment.tsx';
import styles from './queries.module.css';

const PAGE = 50;

const STATUS: Readonly<Record<QueryStatus, readonly [string, Tone]>> = {
  done: ['done', 'success'],
  incomplete: ['incomplete', 'warning'],
  failed: ['failed', 'danger'],
  cancelled: ['cancelled', 'neutral'],
  running: ['was running', 'info'],
};

async function clearLog(count: number): Promise<void> {
  const text = `This removes ${plural(count, 'query', 'queries')}, their profiles and the monitors' history from this browser.`;
  if (!(await ask('Clear the log?', text, [{ label: 'Clear', value: true, variant: 'danger' }]))) return;
  await worker.queries.clearLog();
  useUnseen.setState({ count: 0 });
}

async function readSample(): Promise<void> {
  const { default: text } = await import('./sample-slow-log.txt?raw');
  await openProfile(new Blob([text]));
}

export function EmptyLog(): ReactNode {
  return (
    <EmptyState
      icon={ScrollText}
      title="No queries yet"
      text="Each search, SPARQL query and fetch is logged here with its profile. You can also drop or paste a cluster's slow log, top queries or live queries."
    >
      <Button variant="primary" onPress={readSample}>
        Try a sample slow log
      </Button>
    </EmptyState>
  );
}

function Finished({ entry, slow }: { entry: LogEntry; slow: boolean }): ReactNode {
  const { kind, text, target, ms, rows, runs, cpuMs, memoryBytes, message, phases } = entry;
  const [status, tone] = STATUS[entry.status];
  const facts = [
    KIND_LABELS[kind],
    target,
    rows !== undefined && (entry.hasMoreRows ? `${formatCount(rows)}+ rows` : plural(rows, 'row')),
    runs && `mean of ${plural(runs, 'run')}`,
    cpuMs !== undefined && `CPU ${formatMs(cpuMs)}`,
    memoryBytes !== undefined && formatBytes(Math.round(memoryBytes)),
  ];
  return (
    <li className={styles.entry}>
      <code className={styles.query} title={text.slice(0, 2000)}>
        {excerpt(text, 400) || '(no text)'}
      </code>
      <div className={styles.figure}>
        {slow && <Badge tone="warning">slow</Badge>} <b>{formatMs(ms)}</b>
      </div>
      <div className={styles.about}>
        <p>
          <Badge tone={tone}>{status}</Badge> {facts.filter(Boolean).join(' · ')}
          {entry.startedAt !== undefined && ' · '}
          <Moment at={entry.startedAt} />
        </p>
        {message && <p>{excerpt(message, 300)}</p>}
        {phases.length > 0 && <PhaseBar thin phases={phases} totalMs={ms} />}
      </div>
      <EntryActions entry={entry} />
    </li>
  );
}

export function LogView({ log: { entries, settings } }: { log: Log }): ReactNode {
  const { slowOnly, find } = useQueries();
  const [limit, setLimit] = useState(PAGE);
  const wanted = find.trim().toLowerCase();
  const matching = useOfKind(entries)
    .filter((entry) => !slowOnly || isSlow(entry, settings))
    .filter(({ text, target }) => wanted === '' || `${text} ${target}`.toLowerCase().includes(wanted))
    .reverse();
  if (entries.length === 0) return <EmptyLog />;
  return (
    <>
      <div className={styles.controls}>
        <input
          type="search"
          aria-label="Find in the log"
          placeholder={`Find in ${plural(entries.length, 'query', 'queries')}`}
          value={find}
          onChange={({ target }) => useQueries.setState({ find: target.value })}
        />
        <KindFilter />
        <Checkbox checked={slowOnly} onChange={(checked) => useQueries.setState({ slowOnly: checked })}>
          Slow only
        </Checkbox>
        <IconButton
          icon={Trash2}
          label="Clear the log"
          className={styles.last}
          onPress={() => clearLog(entries.length)}
        />
      </div>
      <ul aria-label="Finished queries" className={styles.list}>
        {matching.slice(0, limit).map((entry) => (
          <Finished key={entry.id} entry={entry} slow={isSlow(entry, settings)} />
        ))}
      </ul>
      <div className={styles.note}>
        {matching.length === 0 && 'No query in the log fits these filters.'}
        {matching.length > limit && (
          <Button onPress={() => setLimit(limit + 2 * PAGE)}>Show older ({matching.length - limit} left)</Button>
        )}
      </div>
    </>
  );
}

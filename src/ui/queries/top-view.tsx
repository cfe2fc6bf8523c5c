import type { ReactNode } from 'react';
import { excerpt, formatBytes, formatCount, formatMs } from '../../profile/format.ts';
import { KIND_LABELS, type LogEntry } from '../../profile/log/record.ts';
import { isSlow } from '../../profile/log/settings.ts';
import { isResource, phaseTotals, type ShapeGroup, type TopRanking, topShapes } from '../../profile/log/top.ts';
import { sum } from '../../profile/statistics.ts';
import { worker } from '../../worker/client.ts';
import type { LogView } from '../../worker/queries/query-log.ts';
import { Badge, Checkbox } from '../kit/parts.tsx';
import { Blank, ShareCell } from '../profile-parts/cells.tsx';
import table from '../profile-parts/table.module.css';
import { useQueries } from '../state/query-log.ts';
import { EntryActions } from './entry-actions.tsx';
import form from './form.module.css';
import { KindFilter, useOfKind } from './kind-filter.tsx';
import { EmptyLog } from './log-view.tsx';
import styles from './queries.module.css';

const RANKINGS: Readonly<Record<TopRanking, string>> = {
  meanMs: 'mean',
  p95Ms: 'p95',
  totalMs: 'total',
  count: 'count',
  cpuMs: 'CPU',
  memoryBytes: 'memory',
};
const SIZES = [3, 5, 10, 25, 50, 100];

function Group({ group, rank, slow }: { group: ShapeGroup<LogEntry>; rank: number; slow: boolean }): ReactNode {
  const { example, count, meanMs, p95Ms, totalMs, cpuMs, memoryBytes } = group;
  const figures = {
    count: formatCount(count),
    mean: formatMs(meanMs),
    p95: p95Ms === undefined ? <Blank why="The cluster gave only a mean" /> : formatMs(p95Ms),
    total: formatMs(totalMs),
    ...(cpuMs !== undefined && { 'mean CPU': formatMs(cpuMs) }),
    ...(memoryBytes !== undefined && { 'mean memory': formatBytes(Math.round(memoryBytes)) }),
  };
  return (
    <li className={styles.entry}>
      <code className={styles.query} title={example.shape.slice(0, 2000)}>
        <b>{rank}.</b> {excerpt(example.shape, 400)}
      </code>
      <div className={styles.figure}>
        {slow && <Badge tone="warning">slow</Badge>} <Badge>{KIND_LABELS[example.kind]}</Badge>
      </div>
      <div className={styles.about}>
        <dl className={styles.figures}>
          {Object.entries(figures).map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt> <dd>{value}</dd>{' '}
            </div>
          ))}
        </dl>
        <p className={styles.example} title={example.text.slice(0, 2000)}>
          Example: <code>{excerpt(example.text, 300)}</code>
        </p>
      </div>
      <EntryActions entry={example} />
    </li>
  );
}

function PhaseTotals({ entries }: { entries: readonly LogEntry[] }): ReactNode {
  const totals = phaseTotals(entries);
  const all = sum(totals.map(({ ms }) => ms));
  if (totals.length === 0) return null;
  return (
    <section className={form.section}>
      <h3>Totals for each phase</h3>
      <table aria-label="Phase totals" className={table.table}>
        <thead>
          <tr>
            {['Phase', 'Count', 'Mean', 'Total', 'Share'].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {totals.map(({ kind, name, count, ms }) => (
            <tr key={`${kind} ${name}`}>
              <th scope="row">
                {KIND_LABELS[kind]}: {name}
              </th>
              <td>{formatCount(count)}</td>
              <td>{formatMs(ms / count)}</td>
              <td>{formatMs(ms)}</td>
              <td>
                <ShareCell share={all > 0 ? ms / all : undefined} apart={false} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function TopView({ log: { entries: all, settings } }: { log: LogView }): ReactNode {
  const { ranking, byShape } = useQueries();
  const entries = useOfKind(all);
  if (all.length === 0) return <EmptyLog />;
  const groups = topShapes(entries, settings.topSize, ranking, byShape ? undefined : ({ id }) => id);
  return (
    <>
      <div className={styles.controls}>
        <select
          aria-label="How many"
          value={settings.topSize}
          onChange={({ target }) => worker.queries.changeSettings({ topSize: Number(target.value) })}
        >
          {SIZES.map((size) => (
            <option key={size} value={size}>
              Top {size}
            </option>
          ))}
        </select>
        <select
          aria-label="Rank by"
          value={ranking}
          onChange={({ target }) => useQueries.setState({ ranking: target.value as TopRanking })}
        >
          {Object.entries(RANKINGS).map(([value, name]) => (
            <option key={value} value={value}>
              by {name}
            </option>
          ))}
        </select>
        <KindFilter />
        <Checkbox checked={byShape} onChange={(checked) => useQueries.setState({ byShape: checked })}>
          Group by shape
        </Checkbox>
      </div>
      <ol aria-label="Top queries" className={styles.list}>
        {groups.map((group, place) => (
          <Group
            key={group.key}
            group={group}
            rank={place + 1}
            slow={isSlow({ ...group.example, ms: group.meanMs }, settings)}
          />
        ))}
      </ol>
      {groups.length === 0 && (
        <p className={styles.note}>
          {isResource(ranking)
            ? 'Only a cluster reports CPU and memory. Read its top queries to see them here.'
            : 'No query of this kind has run to its end.'}
        </p>
      )}
      <PhaseTotals entries={entries} />
    </>
  );
}

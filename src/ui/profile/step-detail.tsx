import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount, formatMs } from '../../profile/format.ts';
import { meaningOf } from '../../profile/glossary.ts';
import { ancestors } from '../../profile/outline.ts';
import type { ProfilePart } from '../../profile/profile.ts';
import { IconButton } from '../kit/button.tsx';
import { Muted } from '../kit/parts.tsx';
import { Blank, OWN_NOTES, OwnCell } from '../profile-parts/cells.tsx';
import table from '../profile-parts/table.module.css';
import { FactList } from './fact-list.tsx';
import styles from './step-detail.module.css';
import type { Viewer } from './view-store.ts';

const nanoseconds = new Intl.NumberFormat('en-US', { maximumFractionDigits: 6 });
const exactMs = (ms: number | undefined): string | undefined =>
  ms === undefined ? undefined : `${nanoseconds.format(ms)} ms`;

function sliceText({ slices }: ProfilePart): string | undefined {
  const times = [slices?.minMs, slices?.meanMs, slices?.maxMs].filter((ms) => ms !== undefined);
  return times.length === 3 ? `a slice: ${times.map(formatMs).join(' / ')} (min / mean / max)` : undefined;
}

function Breakdown({ parts }: { parts: readonly ProfilePart[] }): ReactNode {
  const used = parts.filter(({ ms, count }) => ms || count).sort((a, b) => (b.ms ?? 0) - (a.ms ?? 0));
  const unused = parts.filter(({ ms, count }) => !ms && !count);
  return (
    <>
      {used.length > 0 && (
        <table aria-label="Breakdown" className={table.table}>
          <thead>
            <tr>
              <th scope="col">Breakdown</th>
              <th scope="col">Time</th>
              <th scope="col">Count</th>
            </tr>
          </thead>
          <tbody>
            {used.map((part) => (
              <tr key={part.name}>
                <th scope="row">
                  <code>{part.name}</code>
                  <small>{meaningOf(part.name)}</small>
                  <small>{sliceText(part)}</small>
                </th>
                <td title={exactMs(part.ms)}>
                  <OwnCell ms={part.ms} maxMs={used[0].ms ?? 0} />
                </td>
                <td>{part.count === undefined ? <Blank /> : formatCount(part.count)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {unused.length > 0 && <Muted>At zero: {unused.map(({ name }) => name).join(', ')}</Muted>}
    </>
  );
}

export function StepDetail({ viewer, index }: { viewer: Viewer; index: number }): ReactNode {
  const { entries } = viewer.analysis;
  const { source, totalMs, ownMs, ownNote, apart } = entries[index].node;
  const path = ancestors(entries, index).map(({ node }) => node.source.name);
  const facts = {
    [source.totalMs === undefined && totalMs !== undefined ? 'Sum of its parts' : 'Total time']:
      exactMs(totalMs) ?? (source.role ? undefined : 'not measured'),
    'Own time': exactMs(ownMs),
    Calls: source.calls,
    'Estimated rows': source.estimatedRows,
    Rows: source.rows,
    'Estimated cost': source.estimatedCost,
    'Expanded terms': source.expandedTerms,
    Incomplete: source.incomplete,
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section aria-label="Selected step" tabIndex={0} className={styles.detail}>
      <div className={styles.head}>
        <h3>{source.name}</h3>
        <IconButton icon={X} label="Close the step" onPress={() => viewer.update({ selected: undefined })} />
      </div>
      {path.length > 0 && <Muted>in {(path.length > 5 ? [path[0], '…', ...path.slice(-3)] : path).join(' › ')}</Muted>}
      {source.description && <code className={styles.description}>{source.description}</code>}
      {ownNote && <Muted>{OWN_NOTES[ownNote]}</Muted>}
      {apart && (
        <Muted>This is timed separately from the query, and covers some of the same work, so it is in no sum.</Muted>
      )}
      {source.breakdown && <Breakdown parts={source.breakdown} />}
      <FactList facts={{ ...facts, ...source.details }} />
    </section>
  );
}

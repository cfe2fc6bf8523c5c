import { type ReactNode, useMemo, useState } from 'react';
import { change, comparePhases, compareSteps, type Pair } from '../../../profile/compare.ts';
import { formatCount, formatMs } from '../../../profile/format.ts';
import { collapseToFit, outline, reveal } from '../../../profile/outline.ts';
import { Badge } from '../../kit/parts.tsx';
import { type OpenedProfile, useProfiles } from '../../profile-intake/profile-store.ts';
import { Blank, ChangeCell, CountCell, TimeCell } from '../../profile-parts/cells.tsx';
import { type Column, StepGrid } from '../../profile-parts/step-grid.tsx';
import type { TreeState } from '../../profile-parts/use-tree.ts';
import styles from '../../profile-parts/viewer.module.css';
import { FactList } from '../fact-list.tsx';
import { ROWS_AT_FIRST, titleOf, viewerOf } from '../view-store.ts';
import { FindBar } from './find-bar.tsx';

function fromTo(format: (value: number) => string, before?: number, after?: number): string | undefined {
  if (before === undefined && after === undefined) return undefined;
  const percent = before && after !== undefined ? Math.round((after / before - 1) * 100) : 0;
  const shown = [before, after].map((value) => (value === undefined ? 'not measured' : format(value))).join(' → ');
  return percent === 0 ? shown : `${shown} (${percent > 0 ? '+' : '−'}${formatCount(Math.abs(percent))}%)`;
}

function badge({ before, after }: Pair): ReactNode {
  return !(before && after) && <Badge tone="info">{after ? 'new' : 'gone'}</Badge>;
}

function pairColumns(pairs: readonly { node: Pair }[]): Column<Pair>[] {
  const largest = (measure: 'totalMs' | 'ownMs'): number =>
    pairs.reduce((max, { node }) => Math.max(max, Math.abs(change(node, measure) ?? 0)), 0);
  const [maxTotal, maxOwn] = [largest('totalMs'), largest('ownMs')];
  const sides = ['before', 'after'] as const;
  const absent = <Blank why="Not in this profile" />;
  const times: Column<Pair>[] = [
    ...sides.map((side) => ({
      header: side === 'before' ? 'Before' : 'After',
      title: `Total time ${side}`,
      cell: (pair: Pair) => (pair[side] ? <TimeCell ms={pair[side].totalMs} /> : absent),
    })),
    {
      header: 'Change',
      title: 'The change in total time',
      cell: (pair) => <ChangeCell ms={change(pair, 'totalMs')} maxMs={maxTotal} />,
    },
    {
      header: 'In own',
      title: 'The change in own time',
      cell: (pair) => <ChangeCell ms={change(pair, 'ownMs')} maxMs={maxOwn} />,
    },
  ];
  const rowsOf = (pair: Pair, side: 'before' | 'after'): number | undefined =>
    pair[side]?.source.rows ?? pair[side]?.source.estimatedRows;
  const rows = sides.map((side) => ({
    header: side === 'before' ? 'Rows were' : 'Rows are',
    title: `Rows ${side}, or the estimate where nothing ran`,
    cell: (pair: Pair) => (pair[side] ? <CountCell count={rowsOf(pair, side)} /> : absent),
  }));
  const hasRows = pairs.some(({ node }) => sides.some((side) => rowsOf(node, side) !== undefined));
  return hasRows ? [...times, ...rows] : times;
}

function Comparison({ before, after }: { before: OpenedProfile; after: OpenedProfile }): ReactNode {
  const [old, viewer] = [viewerOf(before), viewerOf(after)];
  const { find } = viewer.useView();
  const entries = useMemo(
    () => outline(compareSteps(old.analysis.roots, viewer.analysis.roots), ({ children }) => children),
    [old, viewer],
  );
  const columns = useMemo(() => pairColumns(entries), [entries]);
  const [state, setState] = useState<TreeState>(() => ({ collapsed: collapseToFit(entries, ROWS_AT_FIRST) }));
  const phases = comparePhases(before.profile.phases, after.profile.phases);
  const facts = {
    Elapsed: fromTo(formatMs, before.profile.totalMs, after.profile.totalMs),
    'Measured work': fromTo(formatMs, old.analysis.workMs || undefined, viewer.analysis.workMs || undefined),
    Rows: fromTo(formatCount, before.profile.rows, after.profile.rows),
    ...Object.fromEntries(phases.map((phase) => [phase.name, fromTo(formatMs, phase.before, phase.after)])),
  };
  return (
    <>
      <div className={styles.block}>
        <FactList facts={facts} />
      </div>
      <FindBar
        {...{ entries, find }}
        selected={state.selected}
        onFind={(text) => viewer.update({ find: text })}
        onSelect={(selected) => setState({ selected, collapsed: reveal(entries, state.collapsed, selected) })}
      />
      <StepGrid label="Comparison" {...{ entries, state, columns, find, badge }} onChange={setState} />
    </>
  );
}

export function CompareView({ current }: { current: OpenedProfile }): ReactNode {
  const viewer = viewerOf(current);
  const { baselineId } = viewer.useView();
  const others = useProfiles(({ opened }) => opened).filter((one) => one !== current && one.profile.roots.length > 0);
  const baseline = others.find(({ id }) => id === baselineId) ?? others.find(({ id }) => id < current.id) ?? others[0];
  if (!baseline) {
    return (
      <p className={styles.note}>Open a second profile, or run the query again, to compare the two step by step.</p>
    );
  }
  return (
    <>
      <label className={styles.controls}>
        Before
        <select
          className={styles.grow}
          value={baseline.id}
          onChange={({ target }) => viewer.update({ baselineId: Number(target.value) })}
        >
          {others.map((one) => (
            <option key={one.id} value={one.id}>
              {titleOf(one)}
            </option>
          ))}
        </select>
      </label>
      <Comparison key={baseline.id} before={baseline} after={current} />
    </>
  );
}

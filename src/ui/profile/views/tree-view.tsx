import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { isMisestimated } from '../../../profile/findings.ts';
import { collapseToFit } from '../../../profile/outline.ts';
import { type Analysis, type ProfileStep, shareOf } from '../../../profile/steps.ts';
import { IconButton } from '../../kit/button.tsx';
import { Badge } from '../../kit/parts.tsx';
import { Blank, CountCell, OwnCell, ShareCell, TimeCell } from '../../profile-parts/cells.tsx';
import { type Column, StepGrid } from '../../profile-parts/step-grid.tsx';
import type { Viewer } from '../view-store.ts';
import { FindBar } from './find-bar.tsx';

/** Only the columns that some step has a value for. */
function treeColumns(analysis: Analysis): Column<ProfileStep>[] {
  const all: (Column<ProfileStep> & { value: (step: ProfileStep) => number | undefined })[] = [
    {
      header: 'Total',
      title: "Its time with its children's",
      value: (step) => step.totalMs,
      cell: (step) => <TimeCell ms={step.totalMs} isSum={step.source.totalMs === undefined} />,
    },
    {
      header: 'Own',
      title: "Its time without its children's",
      value: (step) => step.ownMs,
      cell: (step) =>
        step.source.role && step.ownMs === undefined ? (
          <Blank why="A heading has no time of its own" />
        ) : (
          <OwnCell ms={step.ownMs} note={step.ownNote} maxMs={analysis.maxOwnMs} />
        ),
    },
    {
      header: 'Share',
      title: 'Its total as a part of all the measured work',
      value: (step) => shareOf(step.totalMs, step, analysis),
      cell: (step) => <ShareCell share={shareOf(step.totalMs, step, analysis)} apart={step.apart} />,
    },
    {
      header: 'Calls',
      title: 'How often it was called',
      value: ({ source }) => source.calls,
      cell: ({ source }) => <CountCell count={source.calls} />,
    },
    {
      header: 'Est. rows',
      title: 'The rows that the planner expected',
      value: ({ source }) => source.estimatedRows,
      cell: ({ source }) => <CountCell count={source.estimatedRows} isOff={isMisestimated(source)} />,
    },
    {
      header: 'Rows',
      title: 'The rows that it gave',
      value: ({ source }) => source.rows,
      cell: ({ source }) => <CountCell count={source.rows} />,
    },
    {
      header: 'Est. cost',
      title: "The planner's cost, in its own unit, with its children's",
      value: ({ source }) => (analysis.workMs > 0 ? undefined : source.estimatedCost),
      cell: ({ source }) => <CountCell count={source.estimatedCost} />,
    },
  ];
  return all.filter(({ value }) => analysis.entries.some(({ node }) => value(node) !== undefined));
}

function badge({ source, ownNote }: ProfileStep): ReactNode {
  if (source.incomplete) return <Badge tone="warning">incomplete</Badge>;
  if (source.crossProduct) return <Badge tone="warning">cross product</Badge>;
  if (source.cached) return <Badge tone="info">cached</Badge>;
  return ownNote === 'overlap' && <Badge>overlapping</Badge>;
}

export function TreeView({ viewer }: { viewer: Viewer }): ReactNode {
  const { analysis, update, select } = viewer;
  const { entries } = analysis;
  const state = viewer.useView();
  const columns = useMemo(() => treeColumns(analysis), [analysis]);
  return (
    <>
      <FindBar entries={entries} {...state} onFind={(find) => update({ find })} onSelect={select}>
        <IconButton icon={ChevronsUpDown} label="Expand all" onPress={() => update({ collapsed: new Set() })} />
        <IconButton
          icon={ChevronsDownUp}
          label="Collapse all"
          onPress={() => update({ collapsed: collapseToFit(entries, 0) })}
        />
      </FindBar>
      <StepGrid label="Profile tree" {...{ entries, state, columns, badge }} onChange={update} find={state.find} />
    </>
  );
}

import { type ReactNode, useMemo } from 'react';
import { hotSpots } from '../../../profile/hot-spots.ts';
import { outline } from '../../../profile/outline.ts';
import { shareOf } from '../../../profile/steps.ts';
import { plural } from '../../../text/plural.ts';
import { Badge, Checkbox } from '../../kit/parts.tsx';
import { CountCell, OwnCell, ShareCell } from '../../profile-parts/cells.tsx';
import { type Column, StepGrid } from '../../profile-parts/step-grid.tsx';
import type { Viewer } from '../view-store.ts';
import { FindBar } from './find-bar.tsx';

const NOTHING: ReadonlySet<number> = new Set();

export function OwnTimeView({ viewer }: { viewer: Viewer }): ReactNode {
  const { analysis, update } = viewer;
  const { find, selected, mergesAlike } = viewer.useView();
  const spots = useMemo(
    () => hotSpots(analysis, mergesAlike).map((spot) => ({ ...spot, source: spot.step.source })),
    [analysis, mergesAlike],
  );
  const entries = useMemo(() => outline(spots, () => []), [spots]);
  const place = useMemo(() => spots.findIndex(({ index }) => index === selected), [spots, selected]);
  const select = (at: number): void => viewer.select(spots[at].index);
  const columns: Column<(typeof spots)[number]>[] = [
    {
      header: 'Own',
      title: "Its time without its children's",
      cell: ({ ownMs, step }) => <OwnCell ms={ownMs} note={step.ownNote} maxMs={spots[0].ownMs} />,
    },
    {
      header: 'Share',
      title: 'Its own time as a part of all the measured work',
      cell: ({ ownMs, step }) => <ShareCell share={shareOf(ownMs, step, analysis)} apart={step.apart} />,
    },
    { header: 'Calls', title: 'How often it was called', cell: ({ calls }) => <CountCell count={calls} /> },
  ];
  return (
    <>
      <FindBar
        entries={entries}
        find={find}
        selected={place}
        onFind={(text) => update({ find: text })}
        onSelect={select}
      >
        <Checkbox checked={mergesAlike} onChange={(checked) => update({ mergesAlike: checked })}>
          Add up alike
        </Checkbox>
      </FindBar>
      <StepGrid
        label="Steps by own time"
        {...{ entries, columns, find }}
        state={{ collapsed: NOTHING, selected: place }}
        onChange={(state) => select(state.selected ?? 0)}
        badge={({ steps }) => steps > 1 && <Badge>{plural(steps, 'place')}</Badge>}
      />
    </>
  );
}

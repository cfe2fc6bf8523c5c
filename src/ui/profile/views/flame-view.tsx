import { Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { type FlameMeasure, type FlameSpan, flameMeasures, layOutFlame, zoomSpan } from '../../../profile/flame.ts';
import { IconButton } from '../../kit/button.tsx';
import type { Viewer } from '../view-store.ts';
import { FindBar } from './find-bar.tsx';
import { FlameChart, WHOLE } from './flame-chart.tsx';

const MEASURE_LABELS: Readonly<Record<FlameMeasure, string>> = {
  time: 'Time',
  apart: 'Collectors',
  cost: 'Estimated cost',
  rows: 'Rows',
};

export function FlameView({ viewer }: { viewer: Viewer }): ReactNode {
  const { analysis, update } = viewer;
  const { find, selected, zoom = WHOLE, flameMeasure } = viewer.useView();
  const measures = useMemo(() => flameMeasures(analysis), [analysis]);
  const measure = flameMeasure ?? measures[0];
  const flame = useMemo(() => layOutFlame(analysis, measure), [analysis, measure]);
  const isWhole = zoom.to - zoom.from >= 1;
  const onZoom = (span: FlameSpan): void => update({ zoom: span });

  /** Also moves the view where the step could not be seen in it. */
  function select(index: number): void {
    viewer.select(index);
    const span = flame.spans[index];
    if (!span) return;
    const seen = Math.min(span.to, zoom.to) - Math.max(span.from, zoom.from);
    if (seen < (zoom.to - zoom.from) / 100) onZoom(zoomSpan(span, 1 / 4, 0.5));
  }

  return (
    <>
      <FindBar
        entries={analysis.entries}
        {...{ find, selected }}
        onFind={(text) => update({ find: text })}
        onSelect={select}
      >
        {measures.length > 1 && (
          <select
            aria-label="Width shows"
            value={measure}
            onChange={({ target }) => update({ flameMeasure: target.value as FlameMeasure, zoom: WHOLE })}
          >
            {measures.map((one) => (
              <option key={one} value={one}>
                {MEASURE_LABELS[one]}
              </option>
            ))}
          </select>
        )}
        <IconButton icon={ZoomIn} label="Zoom in" onPress={() => onZoom(zoomSpan(zoom, 2, 0.5))} />
        <IconButton
          icon={ZoomOut}
          label="Zoom out"
          isDisabled={isWhole}
          onPress={() => onZoom(zoomSpan(zoom, 0.5, 0.5))}
        />
        <IconButton icon={Scan} label="Show the whole chart" isDisabled={isWhole} onPress={() => onZoom(WHOLE)} />
      </FindBar>
      <FlameChart {...{ analysis, flame, measure, zoom, find, selected, onZoom }} onSelect={select} />
    </>
  );
}

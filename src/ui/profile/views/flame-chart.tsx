// biome-ignore-all lint/a11y/useFocusableInteractive: the chart holds the focus and names its active frame
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the chart has the keys for all its frames
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useId, useMemo, useRef } from 'react';
import {
  type Flame,
  type FlameFrame,
  type FlameMeasure,
  type FlameSpan,
  visibleFrames,
  zoomSpan,
} from '../../../profile/flame.ts';
import { excerpt, formatMs, formatShortCount } from '../../../profile/format.ts';
import { childEntries } from '../../../profile/outline.ts';
import { type Analysis, findSteps, type ProfileStep } from '../../../profile/steps.ts';
import { plural } from '../../../text/plural.ts';
import { classes } from '../../kit/classes.ts';
import { heatStyle } from '../../profile-parts/cells.tsx';
import styles from './flame-chart.module.css';

export const WHOLE: FlameSpan = { from: 0, to: 1 };
const LEVEL_PX = 23;

interface FlameChartProps {
  readonly analysis: Analysis;
  readonly flame: Flame;
  readonly measure: FlameMeasure;
  readonly zoom: FlameSpan;
  readonly find: string;
  readonly selected?: number;
  readonly onZoom: (span: FlameSpan) => void;
  readonly onSelect: (index: number) => void;
}

function amountOf({ source, totalMs }: ProfileStep, measure: FlameMeasure): string {
  if (measure === 'time' || measure === 'apart') return totalMs === undefined ? '' : formatMs(totalMs);
  const count = measure === 'cost' ? source.estimatedCost : (source.rows ?? source.estimatedRows);
  return count === undefined ? '' : formatShortCount(count);
}

export function FlameChart({
  analysis,
  flame,
  measure,
  zoom,
  find,
  selected,
  onZoom,
  onSelect,
}: FlameChartProps): ReactNode {
  const { entries } = analysis;
  const id = useId();
  const chart = useRef<HTMLDivElement>(null);
  const frames = useMemo(() => visibleFrames(analysis, flame, zoom), [analysis, flame, zoom]);
  const matches = useMemo(() => new Set(findSteps(entries, find)), [entries, find]);
  const width = zoom.to - zoom.from;
  const activeId = frames.some(({ index }) => index === selected) ? `${id}-${selected}` : undefined;

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const box = (chart.current as HTMLElement).getBoundingClientRect();
    const sideways = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX;
    if (event.ctrlKey || event.metaKey) {
      onZoom(zoomSpan(zoom, 2 ** (-event.deltaY / 200), (event.clientX - box.left) / box.width));
    } else if (event.shiftKey || Math.abs(sideways) > Math.abs(event.deltaY)) {
      const shift = (sideways / box.width) * width;
      onZoom(zoomSpan({ from: zoom.from + shift, to: zoom.to + shift }, 1, 0));
    } else return;
    event.preventDefault();
  });

  // React's own wheel listener is passive, and could not keep the browser from zooming the page.
  useEffect(() => {
    const controller = new AbortController();
    chart.current?.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: controller.signal });
    return () => controller.abort();
  }, []);

  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' });
  }, [activeId]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const span = flame.spans[selected ?? -1];
    const at = span && entries[selected as number];
    const drawn = (parent: number): number[] =>
      (flame.spans[parent] ? childEntries(entries, parent) : flame.roots)
        .map(({ index }) => index)
        .filter((index) => flame.spans[index]);
    const go = (to: (index: number, parent: number) => number | undefined) => (): void => {
      const next = at ? to(at.index, at.parent) : drawn(-1)[0];
      if (next !== undefined && flame.spans[next]) onSelect(next);
    };
    const actions: Record<string, (() => void) | undefined> = {
      ArrowUp: go((_, parent) => parent),
      ArrowDown: go((index) => drawn(index)[0]),
      ArrowLeft: go((index, parent) => drawn(parent).findLast((other) => other < index)),
      ArrowRight: go((index, parent) => drawn(parent).find((other) => other > index)),
      Enter: () => span && onZoom(span),
      Escape: () => onZoom(WHOLE),
      '+': () => onZoom(zoomSpan(zoom, 2, 0.5)),
      '-': () => onZoom(zoomSpan(zoom, 0.5, 0.5)),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  }

  function renderFrame(frame: FlameFrame): ReactNode {
    const { index, level, steps } = frame;
    const step = entries[index].node;
    const from = Math.max(0, (frame.from - zoom.from) / width);
    const to = Math.min(1, (frame.to - zoom.from) / width);
    const { name, description = '' } = step.source;
    const label =
      steps > 1
        ? plural(steps, 'small step')
        : [name, excerpt(description, 60), amountOf(step, measure)].filter(Boolean).join(' · ');
    const isDim = steps === 1 && find.trim() !== '' && !matches.has(index);
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        role="treeitem"
        aria-level={level + 1}
        aria-selected={steps === 1 && index === selected}
        title={label}
        className={classes(styles.frame, steps > 1 && styles.bundle, isDim && styles.dim)}
        style={{
          ...heatStyle(steps > 1 ? 0 : step.ownMs, analysis.maxOwnMs),
          top: level * LEVEL_PX,
          left: `${from * 100}%`,
          width: `${(to - from) * 100}%`,
        }}
        onClick={() => (steps > 1 ? onZoom({ from: frame.from, to: frame.to }) : onSelect(index))}
        onDoubleClick={() => onZoom({ from: frame.from, to: frame.to })}
      >
        {to - from > 0.03 && label}
      </div>
    );
  }

  const levels = frames.reduce((deepest, { level }) => Math.max(deepest, level + 1), 0);
  return (
    <div className={styles.scroller}>
      <div
        ref={chart}
        role="tree"
        aria-label="Flame chart"
        aria-activedescendant={activeId}
        tabIndex={0}
        className={styles.chart}
        style={{ height: levels * LEVEL_PX }}
        onKeyDown={onKeyDown}
      >
        {frames.map(renderFrame)}
      </div>
      <p className={styles.hint}>
        Double-click or Enter zooms to a step, Ctrl with the wheel zooms freely, and Escape shows all. Colour is own
        time.
      </p>
    </div>
  );
}

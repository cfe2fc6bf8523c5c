import type { ReactNode } from 'react';
import { formatMs } from '../../profile/format.ts';
import type { Timing } from '../../profile/profile.ts';
import { ascending, percentile } from '../../profile/statistics.ts';
import styles from './timings-view.module.css';

/** Over a wider range than this, the quick competitors would be a smudge on a linear axis. */
const LOG_FROM_RATIO = 50;
const TICKS = [0, 0.25, 0.5, 0.75, 1];
/** Spreads runs of the same time up and down the lane, evenly and the same way each time. */
const GOLDEN = 0.618034;
const MOST_DOTS = 1000;

/** The nearest end, at or above `ms`, whose quarters are round numbers. */
function roundAxis(ms: number): number {
  const power = 10 ** Math.floor(Math.log10(ms));
  return [1, 1.2, 2, 4, 6, 8, 10].map((factor) => factor * power).find((end) => end >= ms) ?? ms;
}

function Lane({ timing, x }: { timing: Timing; x: (ms: number) => number }): ReactNode {
  const { name, minMs, maxMs, percentiles, samples = [] } = timing;
  const sorted = ascending(samples);
  const [low, middle, high] = [25, 50, 75].map((rank) =>
    sorted.length > 0 ? percentile(sorted, rank) : percentiles.find((one) => one.rank === rank)?.ms,
  );
  const at = (ms: number): string => `${x(ms)}%`;
  // Of very many runs an even choice is drawn, with the slowest among them.
  const drawn = sorted.toReversed().filter((_, place) => place % Math.ceil(sorted.length / MOST_DOTS) === 0);
  const dots = drawn.map((ms, run) => ({ run, cx: at(ms), cy: 5 + ((run * GOLDEN) % 1) * 20 }));
  const range =
    minMs === undefined || maxMs === undefined ? 'no runs' : `from ${formatMs(minMs)} to ${formatMs(maxMs)}`;
  return (
    <div>
      <div className={styles.name}>{name}</div>
      <svg role="img" aria-label={`${name}: ${range}`} className={styles.lane}>
        {TICKS.map((tick) => (
          <line key={tick} x1={`${tick * 100}%`} x2={`${tick * 100}%`} y2="30" className={styles.tick} />
        ))}
        {minMs !== undefined && maxMs !== undefined && <line x1={at(minMs)} x2={at(maxMs)} y1="15" y2="15" />}
        {low !== undefined && high !== undefined && (
          <rect x={at(low)} width={`${Math.max(0, x(high) - x(low))}%`} y="4" height="22" rx="2" />
        )}
        {dots.map(({ run, cx, cy }) => (
          <circle key={run} cx={cx} cy={cy} r="2" />
        ))}
        {middle !== undefined && <line x1={at(middle)} x2={at(middle)} y1="1" y2="29" className={styles.median} />}
      </svg>
    </div>
  );
}

/** A box plot for each competitor on one axis, with a dot for each run where the runs are known. */
export function DistributionPlot({ timings }: { timings: readonly Timing[] }): ReactNode {
  const max = roundAxis(Math.max(0, ...timings.map(({ maxMs = 0 }) => maxMs)));
  const min = Math.min(max, ...timings.map(({ minMs = max }) => minMs));
  const isLog = min > 0 && max / min > LOG_FROM_RATIO;
  const x = (ms: number): number => 100 * (isLog ? Math.log(ms / min) / Math.log(max / min) : ms / (max || 1));
  return (
    <figure className={styles.plot}>
      {timings.map((timing) => (
        <Lane key={timing.name} timing={timing} x={x} />
      ))}
      <div aria-hidden className={styles.axis}>
        {TICKS.map((tick) => (
          <span key={tick}>{formatMs(isLog ? min * (max / min) ** tick : max * tick)}</span>
        ))}
      </div>
      <figcaption>
        Distributions: the box runs from p25 to p75, and the bar is the median.{isLog && ' The axis is logarithmic.'}
      </figcaption>
    </figure>
  );
}

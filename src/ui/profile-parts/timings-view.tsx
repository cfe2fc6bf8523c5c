import type { ReactNode } from 'react';
import { formatCount, formatFactor, formatMs } from '../../profile/format.ts';
import type { Timing } from '../../profile/profile.ts';
import { Blank } from './cells.tsx';
import { DistributionPlot } from './distribution-plot.tsx';
import table from './table.module.css';
import styles from './timings-view.module.css';
import viewer from './viewer.module.css';

const rate = new Intl.NumberFormat('en-US', { maximumFractionDigits: 1 });

type Line = readonly [name: string, value: (timing: Timing) => string | undefined];

function lines(timings: readonly Timing[]): Line[] {
  const line = (name: string, value: (timing: Timing) => number | undefined, format = formatMs): Line => [
    name,
    (timing) => {
      const number = value(timing);
      return number === undefined ? undefined : format(number);
    },
  ];
  const best = Math.min(...timings.map(({ meanMs = Number.POSITIVE_INFINITY }) => meanMs));
  const ranks = [...new Set(timings.flatMap(({ percentiles }) => percentiles.map(({ rank }) => rank)))].sort(
    (a, b) => a - b,
  );
  return [
    line('Runs', ({ runs }) => runs, formatCount),
    line('Mean', ({ meanMs }) => meanMs),
    line('Against the best', ({ meanMs }) => (meanMs && best > 0 ? meanMs / best : undefined), formatFactor),
    line('Deviation', ({ deviationMs }) => deviationMs),
    line('Min', ({ minMs }) => minMs),
    ...ranks.map((rank) => line(`p${rank}`, ({ percentiles }) => percentiles.find((one) => one.rank === rank)?.ms)),
    line('Max', ({ maxMs }) => maxMs),
    line('Queries a second', ({ perSecond }) => perSecond, rate.format),
  ];
}

/** The competitors of a timing run or a `_bench` result, side by side. */
export function TimingsView({ timings }: { timings: readonly Timing[] }): ReactNode {
  const factNames = [...new Set(timings.flatMap(({ details = {} }) => Object.keys(details)))];
  const facts = factNames.map((name): Line => [name, ({ details }) => details?.[name]?.toString()]);
  return (
    <div className={viewer.stack}>
      <DistributionPlot timings={timings} />
      <table aria-label="Timings" className={`${table.table} ${styles.statistics}`}>
        <thead>
          <tr>
            <th scope="col">Competitor</th>
            {timings.map(({ name }) => (
              <th key={name} scope="col" title={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...lines(timings), ...facts].map(([name, value]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {timings.map((timing) => (
                <td key={timing.name}>{value(timing) ?? <Blank />}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

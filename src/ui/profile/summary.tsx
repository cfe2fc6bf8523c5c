import type { ReactNode } from 'react';
import { excerpt, formatCount, formatMs } from '../../profile/format.ts';
import type { Profile } from '../../profile/profile.ts';
import { type Analysis, shardPhases } from '../../profile/steps.ts';
import { plural } from '../../text/plural.ts';
import { Badge } from '../kit/parts.tsx';
import { PhaseBar } from '../profile-parts/phase-bar.tsx';
import { FactList } from './fact-list.tsx';
import styles from './summary.module.css';

export function Summary({ profile, analysis }: { profile: Profile; analysis: Analysis }): ReactNode {
  const { engine, totalMs, rows, query, details } = profile;
  const { shards, workMs } = analysis;
  const isOfShard = profile.phases.length === 0 && shards.length > 0;
  const phases = isOfShard ? shardPhases(shards[0]) : profile.phases;
  const hasShardTimes = shards[0]?.totalMs !== undefined;
  const figures = {
    Elapsed: totalMs !== undefined && formatMs(totalMs),
    [shards.length > 1 ? 'Slowest shard' : 'In the shard']: hasShardTimes && formatMs(shards[0].weightMs),
    [`Work of ${plural(shards.length, 'shard')}`]: hasShardTimes && shards.length > 1 && formatMs(workMs),
    Measured: totalMs === undefined && shards.length === 0 && workMs > 0 && formatMs(workMs),
    [shards.length > 0 || profile.hits ? 'Hits' : 'Rows']:
      rows !== undefined && formatCount(rows) + (profile.hasMoreRows ? '+' : ''),
  };
  return (
    <section aria-label="Summary" className={styles.summary}>
      <div className={styles.head}>
        <h2>
          {engine}
          {profile.planOnly && <Badge tone="info">plan only: nothing ran</Badge>}
          {profile.incomplete && <Badge tone="warning">incomplete</Badge>}
        </h2>
        <dl className={styles.figures}>
          {Object.entries(figures).map(
            ([name, value]) =>
              value && (
                <div key={name}>
                  <dt>{name}</dt> <dd>{value}</dd>
                </div>
              ),
          )}
        </dl>
      </div>
      {phases.length > 0 && <PhaseBar phases={phases} totalMs={isOfShard ? undefined : totalMs} />}
      {(query || details) && (
        <details className={styles.more}>
          <summary>{query ? <code>{excerpt(query, 240)}</code> : 'Details'}</summary>
          {query && <pre>{query}</pre>}
          <FactList facts={details} />
        </details>
      )}
    </section>
  );
}

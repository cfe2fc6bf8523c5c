import { Gauge, Play, Square, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { excerpt } from '../../profile/format.ts';
import { KIND_LABELS, type LogEntry } from '../../profile/log/record.ts';
import { TIMING_LIMITS, type TimingResult } from '../../profile/timing-run.ts';
import type { LogView } from '../../worker/queries/query-log.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Callout, Checkbox, Muted, Row } from '../kit/parts.tsx';
import { showProfile } from '../profile-intake/profile-intake.ts';
import { TimingsView } from '../profile-parts/timings-view.tsx';
import styles from './form.module.css';
import { NumberSetting } from './number-setting.tsx';
import { PercentilesSetting } from './percentiles-setting.tsx';
import { canRun, changePlan, startTiming, toggleCompetitor, useTiming } from './timing-store.ts';

const OFFERED = 100;
const ABORTED = 'The run was aborted. These are the runs that had finished.';

const identity = ({ kind, target, request }: LogEntry): string => `${kind}\n${target}\n${JSON.stringify(request)}`;

function Competitors({ chosen, entries }: { chosen: readonly LogEntry[]; entries: readonly LogEntry[] }): ReactNode {
  const distinct = new Map(entries.filter(canRun).map((entry) => [identity(entry), entry]));
  for (const entry of chosen) distinct.delete(identity(entry));
  const offered = [...distinct.values()].sort((a, b) => (a.id < b.id ? 1 : -1)).slice(0, OFFERED);
  return (
    <>
      <ul aria-label="Competitors" className={styles.competitors}>
        {chosen.map(({ id, text }, place) => (
          <li key={id}>
            <b>{String.fromCharCode(65 + place)}</b>
            <code title={text.slice(0, 2000)}>{excerpt(text, 200)}</code>
            <IconButton icon={X} label="Withdraw" onPress={() => toggleCompetitor(id)} />
          </li>
        ))}
      </ul>
      <select
        aria-label="Add a competitor"
        value=""
        disabled={offered.length === 0 || chosen.length >= TIMING_LIMITS.competitors}
        onChange={({ target }) => toggleCompetitor(target.value)}
      >
        <option value="">Add a query from the log…</option>
        {offered.map(({ id, kind, text, target }) => (
          <option key={id} value={id}>
            {KIND_LABELS[kind]}, {target}: {excerpt(text, 100)}
          </option>
        ))}
      </select>
      {chosen.length < 2 && <Muted>Run two or more queries once each, in their own panels. Then race them here.</Muted>}
    </>
  );
}

function Result({ result: { timings, aborted } }: { result: TimingResult }): ReactNode {
  const profile = { engine: 'Timing run', phases: [], roots: [], timings, incomplete: aborted ? ABORTED : undefined };
  return (
    <section aria-label="Timing results" className={styles.section}>
      {aborted && <Callout tone="warning">{ABORTED}</Callout>}
      <TimingsView timings={timings} />
      <Row>
        <Button icon={Gauge} title="There it can be downloaded" onPress={() => showProfile(profile)}>
          Keep in the Profile panel
        </Button>
      </Row>
    </section>
  );
}

export function TimingView({ log: { entries } }: { log: LogView }): ReactNode {
  const { chosen: ids, plan, controller, progress, result, error } = useTiming();
  const chosen = ids.flatMap((id) => entries.find((entry) => entry.id === id) ?? []);
  const isRemote = chosen.some(({ remote }) => remote);
  return (
    <div className={styles.columns}>
      <section className={styles.section}>
        <h3>Competitors</h3>
        <Competitors chosen={chosen} entries={entries} />
        <NumberSetting
          label="Warm-up"
          unit="runs"
          value={plan.warmUp}
          max={TIMING_LIMITS.warmUp}
          onChange={(warmUp) => changePlan({ warmUp })}
        />
        <NumberSetting
          label="Iterations"
          unit="rounds"
          value={plan.iterations}
          min={1}
          max={isRemote ? TIMING_LIMITS.remoteRuns : TIMING_LIMITS.iterations}
          onChange={(iterations) => changePlan({ iterations })}
        />
        <NumberSetting
          label="Multiplier"
          unit="in a row"
          value={plan.multiplier}
          min={1}
          max={isRemote ? TIMING_LIMITS.remoteRuns : TIMING_LIMITS.runs}
          onChange={(multiplier) => changePlan({ multiplier })}
        />
        {isRemote && (
          <NumberSetting
            label="Concurrency"
            unit="at once"
            value={plan.concurrency}
            min={1}
            max={TIMING_LIMITS.concurrency}
            onChange={(concurrency) => changePlan({ concurrency })}
          />
        )}
        <PercentilesSetting value={plan.percentiles} onChange={(percentiles) => changePlan({ percentiles })} />
        <Checkbox checked={plan.bypassCache} onChange={(bypassCache) => changePlan({ bypassCache })}>
          Bypass caches
        </Checkbox>
        {controller ? (
          <Row>
            <Button icon={Square} onPress={() => controller.abort()}>
              Abort
            </Button>
            <progress aria-label="Timing progress" value={progress?.done} max={progress?.total} />
            <Muted>{progress && `${progress.label}: ${progress.done} of ${progress.total}`}</Muted>
          </Row>
        ) : (
          <Row>
            <Button
              variant="primary"
              icon={Play}
              isDisabled={chosen.length < 2}
              onPress={() => startTiming(chosen.map(({ id }) => id))}
            >
              Start timing
            </Button>
          </Row>
        )}
        {error && <Callout tone="danger">{error}</Callout>}
      </section>
      {result && <Result result={result} />}
    </div>
  );
}

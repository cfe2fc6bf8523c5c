import { Gauge } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { MONITORS, type Monitor } from '../../profile/log/monitors.ts';
import { KIND_LABELS, QUERY_KINDS } from '../../profile/log/record.ts';
import type { LogSettings } from '../../profile/log/settings.ts';
import { worker } from '../../worker/client.ts';
import type { LogView } from '../../worker/queries/query-log.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Checkbox, Muted, Row } from '../kit/parts.tsx';
import { useUnseen } from '../state/query-log.ts';
import { showLoggedProfile } from './entry-actions.tsx';
import form from './form.module.css';
import { Moment } from './moment.tsx';
import { NumberSetting } from './number-setting.tsx';
import styles from './queries.module.css';

type Threshold = readonly [key: Exclude<keyof LogSettings, Monitor>, label: string, unit: string, min?: number];

const FORMS: Readonly<Record<Monitor, { readonly title: string; readonly thresholds: readonly Threshold[] }>> = {
  newShape: {
    title: 'A new shape in the top N',
    thresholds: [
      ['newShapeMs', 'It takes at least', 'ms'],
      ['newShapeAfter', 'Once the log holds', 'queries'],
    ],
  },
  regression: {
    title: "A regression against a shape's baseline",
    thresholds: [
      ['regressionPercent', 'Slower by more than', '%'],
      ['regressionMs', 'And by at least', 'ms'],
      ['regressionBaseline', 'A baseline needs', 'runs', 1],
    ],
  },
  spike: {
    title: 'A spike',
    thresholds: [
      ['spikeFactor', 'Times the usual latency', '×', 2],
      ['spikeMs', 'And a latency of at least', 'ms'],
      ['spikeCpuMs', "Or a cluster's CPU time of", 'ms', 1],
      ['spikeMemoryMb', "Or a cluster's memory of", 'MB', 1],
    ],
  },
  cancellations: {
    title: 'A run of cancellations',
    thresholds: [
      ['cancellationCount', 'Cancelled queries', '', 2],
      ['cancellationMinutes', 'Within', 'min', 1],
    ],
  },
};

function History({ log: { notices, entries } }: { log: LogView }): ReactNode {
  const logged = new Set(entries.map(({ id }) => id));
  return (
    <section className={form.section}>
      <h3>History</h3>
      {notices.length === 0 && (
        <Muted>The monitors have had nothing to say. They watch each query that enters the log.</Muted>
      )}
      <ul aria-label="Monitor history" className={styles.list}>
        {notices.toReversed().map(({ monitor, text, at, entryId, query }) => (
          <li key={`${entryId} ${monitor}`} className={styles.notice}>
            <div>
              <p>{text}</p>
              <p className={styles.example}>
                <Moment at={at} /> <code>{query}</code>
              </p>
            </div>
            {logged.has(entryId) && (
              <IconButton icon={Gauge} label="Show profile" onPress={() => showLoggedProfile(entryId)} />
            )}
          </li>
        ))}
      </ul>
      {notices.length > 0 && (
        <Row>
          <Button onPress={() => worker.queries.clearNotices()}>Clear the history</Button>
        </Row>
      )}
    </section>
  );
}

export function MonitorsView({ log }: { log: LogView }): ReactNode {
  // Shown at once, while the worker stores it.
  const [changed, setChanged] = useState<Partial<LogSettings>>({});
  const settings = { ...log.settings, ...changed };
  const change = (changes: Partial<LogSettings>): void => {
    setChanged({ ...changed, ...changes });
    void worker.queries.changeSettings(changes);
  };
  const field = ([key, label, unit, min]: Threshold): ReactNode => (
    <NumberSetting
      key={key}
      {...{ label, unit, min }}
      value={settings[key]}
      onChange={(value) => change({ [key]: value })}
    />
  );
  const unseen = useUnseen(({ count }) => count);
  useEffect(() => {
    if (unseen > 0) useUnseen.setState({ count: 0 });
  }, [unseen]);

  return (
    <div className={`${form.columns} ${form.settingsLast}`}>
      <History log={log} />
      <section className={form.section}>
        <fieldset>
          <legend>A query is slow from</legend>
          {QUERY_KINDS.map((kind) => field([`${kind}SlowMs`, KIND_LABELS[kind], 'ms']))}
        </fieldset>
        {MONITORS.map((monitor) => (
          <fieldset key={monitor} disabled={!settings[monitor]}>
            <legend>
              <Checkbox checked={settings[monitor]} onChange={(checked) => change({ [monitor]: checked })}>
                {FORMS[monitor].title}
              </Checkbox>
            </legend>
            {FORMS[monitor].thresholds.map(field)}
          </fieldset>
        ))}
      </section>
    </div>
  );
}

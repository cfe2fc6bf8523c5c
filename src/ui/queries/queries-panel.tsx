import { Bell, Server, X } from 'lucide-react';
import { type ComponentType, lazy, type ReactNode, Suspense } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { worker } from '../../worker/client.ts';
import type { LogView as Log } from '../../worker/queries/query-log.ts';
import { IconButton } from '../kit/button.tsx';
import { Callout } from '../kit/parts.tsx';
import { Tab, TabList } from '../kit/tabs.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { type QueriesView, useQueries, useUnseen } from '../state/query-log.ts';
import { resetInsights, useInsights } from './insights-store.ts';
import { LogView } from './log-view.tsx';
import { MonitorBadge } from './monitor-badge.tsx';
import { MonitorsView } from './monitors-view.tsx';
import styles from './queries.module.css';
import { RunningList } from './running-list.tsx';
import { TimingView } from './timing-view.tsx';
import { TopView } from './top-view.tsx';

const InsightsBar = lazy(async () => ({ default: (await import('./insights-bar.tsx')).InsightsBar }));

const VIEWS: Readonly<Record<QueriesView, ComponentType<{ log: Log }>>> = {
  Log: LogView,
  'Top N': TopView,
  Timing: TimingView,
  Monitors: MonitorsView,
};

/** The latest of what the monitors have said since the user last looked. */
function LatestNotice({ log: { notices } }: { log: Log }): ReactNode {
  const unseen = Math.min(
    useUnseen(({ count }) => count),
    notices.length,
  );
  if (unseen === 0) return null;
  return (
    <div className={styles.latest}>
      <Bell aria-hidden />
      <button type="button" title="Show the history" onClick={() => useQueries.setState({ view: 'Monitors' })}>
        {notices.at(-1)?.text} {unseen > 1 && `And ${unseen - 1} more.`}
      </button>
      <IconButton icon={X} label="Dismiss the notice" onPress={() => useUnseen.setState({ count: 0 })} />
    </div>
  );
}

export function QueriesPanel(): ReactNode {
  const view = useQueries((state) => state.view);
  const version = useQueries((state) => state.version);
  const isOpen = useInsights((state) => state.isOpen);
  const { value: log, error } = useAnswer(() => worker.queries.viewLog(), [version]);
  const View = VIEWS[view];
  return (
    <Tabs
      selectedKey={view}
      onSelectionChange={(key) => useQueries.setState({ view: key as QueriesView })}
      className={styles.panel}
    >
      <div className={styles.head}>
        <TabList label="Views">
          {Object.keys(VIEWS).map((name) => (
            <Tab key={name} id={name}>
              {name}
              {name === 'Monitors' && <MonitorBadge />}
            </Tab>
          ))}
        </TabList>
        <IconButton
          icon={Server}
          label="Read from a cluster"
          aria-pressed={isOpen}
          onPress={() => resetInsights({ isOpen: !isOpen })}
        />
      </div>
      <TabPanel key={view} id={view} className={styles.view}>
        <Suspense>{isOpen && <InsightsBar />}</Suspense>
        {log && <LatestNotice log={log} />}
        <RunningList />
        {error && <Callout tone="danger">{error}</Callout>}
        {log && <View log={log} />}
      </TabPanel>
    </Tabs>
  );
}

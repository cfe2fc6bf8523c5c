import { create } from 'zustand';
import type { QueryRecord } from '../../profile/log/record.ts';
import { describeError, isCancellation } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { InsightsMetric, LiveQueries } from '../../worker/queries/cluster-insights.ts';
import { showProfile } from '../profile-intake/profile-intake.ts';
import { useQueries } from '../state/query-log.ts';

interface InsightsState {
  readonly isOpen: boolean;
  readonly connection?: string;
  readonly metric: InsightsMetric;
  readonly follows: boolean;
  /** The cluster's running queries, and when they were read. */
  readonly live?: { readonly connection: string; readonly records: readonly QueryRecord[]; readonly readAt: number };
  readonly message?: string;
  readonly error?: string;
  readonly controller?: AbortController;
}

export const useInsights = create<InsightsState>(() => ({ isOpen: false, metric: 'latency', follows: false }));

const NO_INSIGHTS =
  'This cluster has no Query Insights, a plugin of OpenSearch 2.12 and later. You can drop or paste its slow log here instead.';
const NO_LIVE = 'It does not list live queries, which need OpenSearch 3.0.';

async function readLive(connection: string, signal: AbortSignal): Promise<LiveQueries | undefined> {
  const live = await worker.cluster.readLive(connection, useInsights.getState().metric, signal);
  signal.throwIfAborted();
  useInsights.setState(
    live ? { live: { connection, records: live.running, readAt: Date.now() } } : { live: undefined, follows: false },
  );
  return live;
}

async function attempt(read: (connection: string, signal: AbortSignal) => Promise<unknown>): Promise<void> {
  const { connection, controller: earlier } = useInsights.getState();
  if (!connection) return;
  earlier?.abort();
  const controller = new AbortController();
  useInsights.setState({ controller, error: undefined });
  try {
    await read(connection, controller.signal);
  } catch (error) {
    if (!isCancellation(error))
      useInsights.setState({ error: describeError(error), message: undefined, live: undefined, follows: false });
  } finally {
    if (useInsights.getState().controller === controller) useInsights.setState({ controller: undefined });
  }
}

export function readInsights(): Promise<void> {
  return attempt(async (connection, signal) => {
    const { metric } = useInsights.getState();
    const top = await worker.cluster.readTop(connection, metric, signal);
    if (!top) return useInsights.setState({ message: NO_INSIGHTS, live: undefined, follows: false });
    const live = await readLive(connection, signal);
    const running =
      live === undefined ? NO_LIVE : `${plural(live.running.length, 'query was', 'queries were')} running.`;
    const finished = live?.finished
      ? ` Logged ${plural(live.finished, 'query', 'queries')} that had just finished.`
      : '';
    if (metric !== 'latency') useQueries.setState({ ranking: metric === 'cpu' ? 'cpuMs' : 'memoryBytes' });
    useInsights.setState({
      message: `Read ${plural(top.read, 'top query', 'top queries')}, ${top.added} new to the log. ${running}${finished}`,
    });
  });
}

export function readNodeStatistics(): Promise<void> {
  return attempt(async (connection, signal) => showProfile(await worker.cluster.nodeStatistics(connection, signal)));
}

/** Does nothing while another read is under way. */
export async function refreshLive(): Promise<void> {
  if (useInsights.getState().controller) return;
  await attempt(async (connection, signal) => {
    if ((await readLive(connection, signal)) === undefined) useInsights.setState({ message: NO_LIVE });
  });
}

/** Stops reading, and forgets what was said of the cluster. */
export function resetInsights(changes: Pick<Partial<InsightsState>, 'connection' | 'isOpen'>): void {
  useInsights.getState().controller?.abort();
  useInsights.setState({ follows: false, live: undefined, message: undefined, error: undefined, ...changes });
}

import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { QueryKind } from '../../profile/log/record.ts';
import type { TopRanking } from '../../profile/log/top.ts';
import { onWorkerStart, worker } from '../../worker/client.ts';
import type { RunningQuery } from '../../worker/queries/tracked-query.ts';
import { isPanelShown, showPanel, useLayout } from './panels.ts';

export type QueriesView = 'Log' | 'Top N' | 'Timing' | 'Monitors';

interface QueriesState {
  readonly running: readonly RunningQuery[];
  /** Rises whenever the log, its notices or its settings change. */
  readonly version: number;
  readonly view: QueriesView;
  readonly kind?: QueryKind;
  readonly slowOnly: boolean;
  readonly find: string;
  readonly ranking: TopRanking;
  readonly byShape: boolean;
}

export const useQueries = create<QueriesState>(() => ({
  running: [],
  version: 0,
  view: 'Log',
  slowOnly: false,
  find: '',
  ranking: 'meanMs',
  byShape: true,
}));

/**
 * How many of the monitors' latest notices the user has not seen. Kept apart so that the badge need not load the log.
 * Until someone has turned to the Queries panel, no badge shows them.
 */
export const useUnseen = create<{ count: number; isWatching?: boolean }>()(
  persist(() => ({ count: 0 }), { name: 'quadrille.unseen-notices' }),
);

useLayout.subscribe((layout) => {
  if (!useUnseen.getState().isWatching && isPanelShown('Queries', layout)) useUnseen.setState({ isWatching: true });
});

/** Shows the whole log. */
export function showLog(): void {
  useQueries.setState({ view: 'Log', kind: undefined, slowOnly: false, find: '' });
  showPanel('Queries');
}

onWorkerStart(() => {
  void worker.queries.watch(({ running, raised }) => {
    useQueries.setState(({ version }) => ({ running, version: raised === undefined ? version : version + 1 }));
    if (raised) useUnseen.setState(({ count }) => ({ count: count + raised }));
  });
});

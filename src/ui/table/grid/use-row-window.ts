import { useEffect, useRef } from 'react';
import { worker } from '../../../worker/client.ts';
import { useDocument } from '../../state/document.ts';
import { reportError } from '../../state/notices.ts';
import { usePreferences } from '../../state/preferences.ts';
import { tableSettings, useTableState } from '../../state/table.ts';

/**
 * Keeps the rows from `start` to `end` in the table's state. Only one request is under way at a time, and the next
 * asks for the latest wish, so fast scrolling or typing never queues work in the worker.
 */
export function useRowWindow(start: number, end: number): void {
  const version = useDocument(({ status }) => status?.version);
  const sorting = useTableState((state) => state.sorting);
  const filters = useTableState((state) => state.columnFilters);
  const display = usePreferences((preferences) => preferences.iriDisplay);
  const queue = useRef<{ isBusy: boolean; next?: () => Promise<void> }>({ isBusy: false }).current;

  // biome-ignore lint/correctness/useExhaustiveDependencies: tableSettings reads them, and the version marks edits
  useEffect(() => {
    const id = useDocument.getState().status?.id;
    queue.next = async () => {
      const window = await worker.table.window(tableSettings(), start, end);
      if (useDocument.getState().status?.id !== id) return;
      useTableState.setState(({ cursor }) => ({
        window,
        cursor: cursor.index < window.count ? cursor : { ...cursor, index: Math.max(0, window.count - 1) },
      }));
    };
    if (queue.isBusy) return;
    queue.isBusy = true;
    void (async () => {
      for (let request = queue.next; request; request = queue.next) {
        queue.next = undefined;
        await request().catch(reportError);
      }
      queue.isBusy = false;
    })();
  }, [queue, start, end, version, sorting, filters, display]);
}

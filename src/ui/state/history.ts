import { worker } from '../../worker/client.ts';
import { useDocument } from './document.ts';
import { dismissNotices } from './notices.ts';
import { followRow } from './reveal.ts';
import { focusGrid } from './table.ts';

/** Undoes or redoes a step, and shows the row that it brought back. */
export async function travel(direction: 'undo' | 'redo'): Promise<void> {
  if (useDocument.getState().status?.loading !== false) return;
  dismissNotices(({ tone }) => tone === 'info');
  const row = await worker.document[direction]();
  // At the end of the history the button that was pressed is disabled, and can hold the focus no longer.
  if (document.activeElement?.matches('body, :disabled')) focusGrid();
  await followRow(row);
}

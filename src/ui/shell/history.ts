import { worker } from '../../worker/client.ts';
import { useDocument } from '../state/document.ts';
import { dismissNotices } from '../state/notices.ts';
import { followRow } from '../table/reveal.ts';

/** Undoes or redoes a step, and shows the row that it brought back. */
export async function travel(direction: 'undo' | 'redo'): Promise<void> {
  if (useDocument.getState().status?.loading !== false) return;
  dismissNotices(({ tone }) => tone === 'info');
  await followRow(await worker.document[direction]());
}

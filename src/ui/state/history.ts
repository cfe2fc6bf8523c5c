import { worker } from '../../worker/client.ts';
import type { UndoStep } from '../../worker/workspace.ts';
import { useDocument } from './document.ts';
import { dismissNotices, notify, reportError } from './notices.ts';
import { followRow } from './reveal.ts';
import { focusGrid } from './table.ts';

/** Undoes or redoes a step, by default the last, and shows the row that it brought back. */
export async function travel(direction: 'undo' | 'redo', step: UndoStep | 'last' = 'last'): Promise<void> {
  if (useDocument.getState().status?.loading !== false) return;
  dismissNotices(({ tone }) => tone === 'info');
  const row = await worker.document[direction](step);
  // At the end of the history the button that was pressed is disabled, and can hold the focus no longer.
  if (document.activeElement?.matches('body, :disabled')) focusGrid();
  await followRow(row);
}

const TAKE_BACK = 'Take it back';

/** Says what an edit did, with a button that undoes that step and no other. It goes once that is not the last step. */
export function notifyWithUndo(text: string, step: UndoStep | undefined): void {
  if (step === undefined || useDocument.getState().status?.undoStep !== step) notify(text);
  else notify(text, 'info', { label: TAKE_BACK, run: () => travel('undo', step).catch(reportError) });
}

useDocument.subscribe(({ status }, before) => {
  if (status?.undoStep !== before.status?.undoStep) dismissNotices(({ action }) => action?.label === TAKE_BACK);
});

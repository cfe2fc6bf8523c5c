import { lazy } from 'react';
import { RDF_TYPE } from '../../../rdf/namespaces.ts';
import { plural } from '../../../text/plural.ts';
import { worker, workerForThisDocument } from '../../../worker/client.ts';
import type { TableSelection } from '../../../worker/table/table-state.ts';
import { clipboard, copyText } from '../../kit/clipboard.ts';
import { showDialog } from '../../kit/dialog-host.tsx';
import { withActivity } from '../../state/activity.ts';
import { fillAddRow } from '../../state/add-row.ts';
import { useDocument } from '../../state/document.ts';
import { notify } from '../../state/notices.ts';
import { sizeOf } from '../../state/ranges.ts';
import { cursorRow, moveCursor, useTableState } from '../../state/table.ts';
import { draftOf, typedText } from '../../terms/drafts.ts';
import { announce, tellOfExtras } from './outcome.ts';

const DuplicateDialog = lazy(async () => ({ default: (await import('./duplicate-dialog.tsx')).DuplicateDialog }));
const ReplaceDialog = lazy(async () => ({ default: (await import('./replace-dialog.tsx')).ReplaceDialog }));
const PrefixDialog = lazy(async () => ({ default: (await import('./prefix-dialog.tsx')).PrefixDialog }));

/** The ids of the selected rows, in the order shown. */
export function selectedRows(): Promise<number[]> {
  return worker.table.rowsIn(useTableState.getState().selection);
}

/** Nothing when no row is selected, or the document is still loading. */
function seenSelection(): TableSelection | undefined {
  const ranges = useTableState.getState().selection;
  const seenAt = useDocument.getState().status?.revision;
  return seenAt && ranges.length > 0 ? { ranges, seenAt } : undefined;
}

let lastEditingId = 0;

/** Opens the editor at the cursor. `typed` is a character that replaces the cell's text. */
export function startEditing(typed?: string): void {
  const row = cursorRow();
  if (!row || useDocument.getState().status?.loading) return;
  const { cursor, storing } = useTableState.getState();
  const { position } = cursor;
  const isFollowUp = storing?.editing.row.row === row.row && storing.editing.position === position;
  const initial = isFollowUp ? storing.draft : draftOf(row.terms[position]);
  const editing = { id: ++lastEditingId, row, position, initial, typed, isFollowUp };
  useTableState.setState({ editing, reveal: { centre: false } });
}

export const deleteRows = (): Promise<void> => removeRows(false);

async function removeRows(isCut: boolean): Promise<void> {
  const { selection, window } = useTableState.getState();
  const seen = seenSelection();
  if (!seen) return;
  // The selection goes first: a second key press would otherwise delete as many rows again.
  const left = window.count - sizeOf(selection);
  if (left > 0) moveCursor(Math.min(selection[0][0], left - 1));
  else useTableState.setState({ selection: [] });
  const outcome = await worker.edit.remove(seen, isCut);
  const text = `Deleted ${plural(outcome.count, 'row')}.`;
  if (!tellOfExtras(outcome, text) && outcome.count > 1) notify(text);
}

export async function copyRows(): Promise<void> {
  const { selection } = useTableState.getState();
  if (selection.length === 0) return;
  await copyText(worker.edit.copy(selection));
  notify(`Copied ${plural(sizeOf(selection), 'row')}.`);
}

export async function cutRows(): Promise<void> {
  const { selection } = useTableState.getState();
  await copyRows();
  // The clipboard can be slow, and rows that were selected meanwhile are not on it.
  if (useTableState.getState().selection === selection) await removeRows(true);
}

export async function copyCell(): Promise<void> {
  const term = cursorRow()?.terms[useTableState.getState().cursor.position];
  if (term) await clipboard().writeText(term.value);
}

export async function pasteRows(text?: string): Promise<void> {
  const calls = workerForThisDocument();
  const pasted = text ?? (await clipboard().readText());
  await announce('Pasted', await withActivity('Pasting', () => calls.edit.paste(pasted)));
}

/** A graph cannot hold a triple twice, so one row goes to the add row to be altered, and several ask what differs. */
export async function duplicateRows(): Promise<void> {
  const { selection, window, cursor } = useTableState.getState();
  const seen = seenSelection();
  const only = sizeOf(selection) === 1 && window.rows.find(({ index }) => index === selection[0][0]);
  if (only)
    fillAddRow(
      only.terms.map((term, at) => (at === 1 && term.value === RDF_TYPE ? 'a' : typedText(term))),
      cursor.position,
    );
  else if (seen) await showDialog((close) => <DuplicateDialog selection={seen} onClose={() => close()} />);
}

export const showReplace = (): Promise<void> => showDialog((close) => <ReplaceDialog onClose={() => close()} />);
export const showPrefixes = (): Promise<void> => showDialog((close) => <PrefixDialog onClose={() => close()} />);

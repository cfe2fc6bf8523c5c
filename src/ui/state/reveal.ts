import type { TermKey } from '../../rdf/terms.ts';
import { worker } from '../../worker/client.ts';
import { useDocument } from './document.ts';
import { notify } from './notices.ts';
import { selectResource, uncoverTable } from './panels.ts';
import { moveCursor, tableSettings, useTableState } from './table.ts';

/** Moves the cursor to a row, and resolves to false when the filters hide it. `isWanted` is asked just before. */
export async function followRow(
  row: number | undefined,
  position?: number,
  isWanted: () => boolean = () => true,
): Promise<boolean> {
  const index = row === undefined ? -1 : await worker.table.indexOf(tableSettings(), row);
  if (index < 0) return false;
  if (!isWanted()) return true;
  moveCursor(index, position);
  useTableState.setState({ reveal: { centre: true } });
  return true;
}

export async function clearFilters(): Promise<void> {
  useTableState.setState({ columnFilters: [] });
  await worker.table.liftRestriction();
}

/** Brings the table to the front at that row, clearing filters that hide it. */
export async function revealRow(row: number, position?: number): Promise<void> {
  useDocument.setState({ view: 'table' });
  uncoverTable();
  if (await followRow(row, position)) return;
  await clearFilters();
  await followRow(row, position);
}

/** Selects a resource, and its first row if the filters show that and the user has not gone elsewhere meanwhile. */
export async function followResource(key: TermKey): Promise<void> {
  selectResource(key);
  const { reveal } = useTableState.getState();
  const isWanted = (): boolean => useTableState.getState().reveal === reveal;
  const row = await worker.table.firstRowOf(key);
  if (row >= 0) await followRow(row, 0, isWanted);
}

/** Jumps to a resource's rows. */
export async function revealResource(key: TermKey): Promise<void> {
  const row = await worker.table.firstRowOf(key);
  if (row < 0) return notify('No triple in the document has that resource as its subject or object.');
  await revealRow(row, 0);
  selectResource(key);
}

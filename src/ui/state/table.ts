import type { ColumnFiltersState, SortingState } from '@tanstack/react-table';
import { create } from 'zustand';
import type { TermDraft } from '../../rdf/draft.ts';
import type { Position } from '../../rdf/parse-term.ts';
import type { TableRow, TableWindow } from '../../worker/table/table-api.ts';
import type { Ranges, TableSettings } from '../../worker/table/table-state.ts';
import { useDocument } from './document.ts';
import { usePreferences } from './preferences.ts';
import { between } from './ranges.ts';

/** The column ids, in the order of a quad's positions. */
export const COLUMNS = ['subject', 'predicate', 'object', 'graph'] as const;

export interface Editing {
  /** As it was when the editor opened. It stays rendered even when scrolled out of view. */
  readonly row: TableRow;
  /** Tells one opening of the editor from the next. */
  readonly id: number;
  readonly position: number;
  readonly initial: TermDraft;
  /** Set when typing opened the editor, and so has replaced the text. */
  readonly typed?: string;
  /** Set when it opened on an edit that was still being stored, so `row` shows the term from before that edit. */
  readonly isFollowUp?: boolean;
}

export interface TableState {
  readonly sorting: SortingState;
  readonly columnFilters: ColumnFiltersState;
  /** The rows on screen and a few around them. */
  readonly window: TableWindow;
  readonly cursor: { readonly index: number; readonly position: number };
  /** Where a Shift selection starts. */
  readonly anchor: number;
  readonly selection: Ranges;
  /** A new object each time that the cursor should be scrolled into view. */
  readonly reveal?: { readonly centre: boolean };
  readonly editing?: Editing;
  /** An edit that is committed but not yet stored. Its editor is still shown, but the table has the keys again. */
  readonly storing?: { readonly editing: Editing; readonly draft: TermDraft };
  /** Shows the graph column although the document has no named graph yet. */
  readonly wantsGraphColumn: boolean;
}

export const useTableState = create<TableState>(() => ({
  sorting: [],
  columnFilters: [],
  window: { count: 0, isFiltered: false, rows: [] },
  cursor: { index: 0, position: 0 },
  anchor: 0,
  selection: [],
  wantsGraphColumn: false,
}));

useDocument.subscribe(({ status }, before) => {
  if (status?.id !== before.status?.id) useTableState.setState(useTableState.getInitialState(), true);
  else if (status?.size !== before.status?.size || status?.undoLabel !== before.status?.undoLabel) narrowSelection();
});

/** A selection is held as indexes, which mean other rows once the table has changed. */
function narrowSelection(): void {
  useTableState.setState(({ selection, cursor }) => ({
    anchor: cursor.index,
    selection: selection.length > 0 ? between(cursor.index, cursor.index) : [],
  }));
}

export function tableSettings(): TableSettings {
  const { sorting, columnFilters } = useTableState.getState();
  const [sort] = sorting;
  return {
    filters: COLUMNS.map((id) => String(columnFilters.find((filter) => filter.id === id)?.value ?? '')),
    sort: sort && { position: COLUMNS.indexOf(sort.id as Position), descending: sort.desc },
    display: usePreferences.getState().iriDisplay,
  };
}

export function moveCursor(index: number, position?: number, extend: boolean = false): void {
  useTableState.setState((state) => {
    const anchor = extend ? state.anchor : index;
    return {
      cursor: { index, position: position ?? state.cursor.position },
      anchor,
      selection: between(anchor, index),
      reveal: { centre: false },
    };
  });
}

export function cursorRow({ window, cursor }: TableState = useTableState.getState()): TableRow | undefined {
  return window.rows.find(({ index }) => index === cursor.index);
}

export function useColumnCount(): number {
  const hasNamedGraphs = useDocument(({ status }) => status?.hasNamedGraphs);
  const isWanted = useTableState(
    ({ wantsGraphColumn, columnFilters }) => wantsGraphColumn || columnFilters.some(({ id }) => id === 'graph'),
  );
  return hasNamedGraphs || isWanted ? 4 : 3;
}

export const GRID_ID = 'triples';

export function focusGrid(): void {
  document.getElementById(GRID_ID)?.focus({ preventScroll: true });
}

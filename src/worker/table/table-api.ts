import { NO_ROW } from '../../document/row-table.ts';
import type { QuadView } from '../../rdf/term-view.ts';
import { type Quad, type TermKey, termFromKey } from '../../rdf/terms.ts';
import type { Caller } from '../tab.ts';
import type { Workspace } from '../workspace.ts';
import {
  type Ranges,
  restrictionLabel,
  restrictTable,
  rowsInRanges,
  setTableSettings,
  type TableSettings,
  tableView,
} from './table-state.ts';

export interface TableRow {
  /** Stays the same through sorting, filtering and edits in place. */
  readonly row: number;
  readonly index: number;
  readonly terms: QuadView;
  /** Set when it differs from the last save. */
  readonly unsaved?: 'added' | 'edited';
}

export interface TableWindow {
  /** How many rows pass the filters. */
  readonly count: number;
  readonly isFiltered: boolean;
  readonly restriction?: string;
  readonly rows: readonly TableRow[];
}

const NO_ROWS: TableWindow = { count: 0, isFiltered: false, rows: [] };

export function tableWindow(
  { tab, workspace }: Caller,
  settings: TableSettings,
  start: number,
  end: number,
): TableWindow {
  const { shown, arriving } = tab;
  if (!shown) return NO_ROWS;
  // A blank node is summarised where it is a value. As a subject, it has its own rows beside it.
  const viewOf = (quad: Quad): QuadView => {
    const terms = tab.viewQuad(quad);
    const isNested = workspace && !arriving && quad.object.termType === 'BlankNode';
    return isNested ? [terms[0], terms[1], workspace.view(quad.object), terms[3]] : terms;
  };
  const describe = (row: number, at: number): TableRow => ({
    row,
    index: start + at,
    terms: viewOf(shown.graph.quad(row)),
    unsaved: arriving ? undefined : workspace?.document.sinceSave.changeAt(row),
  });
  if (arriving) {
    // Rows arrive in file order. Filters and sorting wait until all are there.
    const count = arriving.graph.rows.limit;
    const rows = Array.from({ length: Math.max(0, Math.min(end, count) - start) }, (_, at) => describe(start + at, at));
    return { count, isFiltered: false, rows };
  }
  if (!workspace) return NO_ROWS;
  setTableSettings(workspace, settings);
  const view = tableView(workspace);
  const rows = view.rows();
  return {
    count: rows.length,
    isFiltered: view.isFiltered,
    restriction: restrictionLabel(workspace),
    rows: Array.from(rows.subarray(start, end), describe),
  };
}

/** -1 when the table does not show that row. */
export function indexOf(workspace: Workspace, settings: TableSettings, row: number): number {
  setTableSettings(workspace, settings);
  return tableView(workspace).indexOf(row);
}

/** The resource's first row as a subject, or else as an object, or -1. */
export function firstRowOf(workspace: Workspace, key: TermKey): number {
  const { graph } = workspace.document;
  const id = graph.terms.find(termFromKey(key));
  return graph.rowsWith('subject', id)[0] ?? graph.rowsWith('object', id)[0] ?? NO_ROW;
}

export const rowsIn = (workspace: Workspace, ranges: Ranges): number[] => rowsInRanges(workspace, ranges);
export const liftRestriction = (workspace: Workspace): Promise<void> => restrictTable(workspace, undefined);

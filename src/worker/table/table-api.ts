import { NO_ROW } from '../../document/row-table.ts';
import type { QuadView } from '../../rdf/term-view.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { workspace } from '../workspace.ts';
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
}

export interface TableWindow {
  /** How many rows pass the filters. */
  readonly count: number;
  readonly isFiltered: boolean;
  readonly restriction?: string;
  readonly rows: readonly TableRow[];
}

export const tableApi = {
  window(settings: TableSettings, start: number, end: number): TableWindow {
    const { shown, arriving, document } = workspace;
    if (!shown) return { count: 0, isFiltered: false, rows: [] };
    const describe = (row: number, at: number): TableRow => ({
      row,
      index: start + at,
      terms: workspace.viewQuad(shown.graph.quad(row)),
    });
    if (arriving) {
      // Rows arrive in file order. Filters and sorting wait until all are there.
      const count = arriving.graph.rows.limit;
      const rows = Array.from({ length: Math.max(0, Math.min(end, count) - start) }, (_, at) =>
        describe(start + at, at),
      );
      return { count, isFiltered: false, rows };
    }
    setTableSettings(settings);
    const view = tableView(document);
    const rows = view.rows();
    return {
      count: rows.length,
      isFiltered: view.isFiltered,
      restriction: restrictionLabel(),
      rows: Array.from(rows.subarray(start, end), describe),
    };
  },

  /** -1 when the table does not show that row. */
  indexOf(settings: TableSettings, row: number): number {
    setTableSettings(settings);
    return tableView().indexOf(row);
  },

  /** The resource's first row as a subject, or else as an object, or -1. */
  firstRowOf(key: TermKey): number {
    const { graph } = workspace.requireDocument();
    const id = graph.terms.find(termFromKey(key));
    return graph.rowsWith('subject', id)[0] ?? graph.rowsWith('object', id)[0] ?? NO_ROW;
  },

  rowsIn: (ranges: Ranges): number[] => rowsInRanges(ranges),
  liftRestriction: (): Promise<void> => restrictTable(undefined),
};

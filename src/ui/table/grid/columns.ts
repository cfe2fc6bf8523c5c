import {
  columnFilteringFeature,
  columnResizingFeature,
  columnSizingFeature,
  createColumnHelper,
  type Header,
  rowSortingFeature,
  tableFeatures,
} from '@tanstack/react-table';
import type { TableRow } from '../../../worker/table/table-api.ts';
import { COLUMNS } from '../../state/table.ts';

/** No row models: the worker sorts and filters, and the table holds only the rows on screen. */
export const features = tableFeatures({
  columnSizingFeature,
  columnResizingFeature,
  rowSortingFeature,
  columnFilteringFeature,
});

export type TripleHeader = Header<typeof features, TableRow, unknown>;

export const MIN_COLUMN_WIDTH = 90;
const SHARES: Readonly<Record<number, readonly number[]>> = { 3: [0.27, 0.23, 0.5], 4: [0.23, 0.23, 0.36, 0.18] };
/** Where room is short, names need a larger share to be told apart. */
const NARROW_SHARES: typeof SHARES = { 3: [0.29, 0.29, 0.42], 4: [0.25, 0.25, 0.3, 0.2] };
const NARROW = 800;
const helper = createColumnHelper<typeof features, TableRow>();

/** Columns that share out `width` until the user resizes them. */
export function tripleColumns(count: number, width: number): ReturnType<typeof helper.columns> {
  return helper.columns(
    (width < NARROW ? NARROW_SHARES : SHARES)[count].map((share, position) =>
      helper.accessor((row): unknown => row.terms[position], {
        id: COLUMNS[position],
        header: COLUMNS[position][0].toUpperCase() + COLUMNS[position].slice(1),
        size: Math.max(MIN_COLUMN_WIDTH, Math.floor(width * share)),
        minSize: MIN_COLUMN_WIDTH,
      }),
    ),
  );
}

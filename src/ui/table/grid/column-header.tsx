import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { focusGrid, moveCursor, useTableState } from '../../state/table.ts';
import { MIN_COLUMN_WIDTH, type TripleHeader } from './columns.ts';
import styles from './grid.module.css';

const KEY_STEP = 24;

export function ColumnHeader({ header, position }: { header: TripleHeader; position: number }): ReactNode {
  const { column } = header;
  const sorted = column.getIsSorted();
  const width = column.getSize();
  const title = String(column.columnDef.header);
  const resize = header.getResizeHandler();
  return (
    <div
      role="columnheader"
      aria-label={title}
      aria-sort={sorted ? `${sorted}ending` : undefined}
      className={styles.columnHeader}
    >
      <button
        type="button"
        className={styles.sort}
        title="Sort, reverse, back to file order"
        onClick={() => column.toggleSorting()}
      >
        {title}
        {sorted && (sorted === 'asc' ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />)}
      </button>
      <input
        aria-label={`Filter ${column.id}`}
        placeholder="Filter"
        autoComplete="off"
        spellCheck={false}
        dir="auto"
        value={String(column.getFilterValue() ?? '')}
        onChange={({ target }) => column.setFilterValue(target.value)}
        onKeyDown={(event) => {
          if (event.key === 'Escape') column.setFilterValue('');
          if ((event.key !== 'ArrowDown' && event.key !== 'Enter') || useTableState.getState().window.count === 0)
            return;
          event.preventDefault();
          moveCursor(0, position);
          focusGrid();
        }}
      />
      <hr
        aria-label={`Width of the ${column.id} column`}
        aria-orientation="vertical"
        aria-valuenow={width}
        aria-valuemin={MIN_COLUMN_WIDTH}
        aria-valuemax={Math.max(width, 2000)}
        tabIndex={0}
        className={styles.resizer}
        onMouseDown={resize}
        onTouchStart={resize}
        onDoubleClick={() => column.resetSize()}
        onKeyDown={({ key }) => {
          const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[key];
          if (step) header.table.setColumnSizing((sizes) => ({ ...sizes, [column.id]: width + step }));
        }}
      />
    </div>
  );
}

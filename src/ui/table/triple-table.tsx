import { functionalUpdate, useTable } from '@tanstack/react-table';
import { SearchX, Table2 } from 'lucide-react';
import { type CSSProperties, type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { MenuList, Popover } from '../kit/menu.tsx';
import { EmptyState } from '../kit/parts.tsx';
import { HEADER_HEIGHT, ROW_HEIGHT, useScroller } from '../kit/use-scroller.ts';
import { isOpening, useDocument } from '../state/document.ts';
import { selectResource } from '../state/panels.ts';
import { contains } from '../state/ranges.ts';
import { cursorRow, focusGrid, GRID_ID, type TableState, useColumnCount, useTableState } from '../state/table.ts';
import { RowMenuItems } from './actions/row-menu.tsx';
import { ColumnHeader } from './grid/column-header.tsx';
import { features, tripleColumns } from './grid/columns.ts';
import styles from './grid/grid.module.css';
import { gridCommand } from './grid/grid-keys.ts';
import { CURSOR_ID, GridRow } from './grid/grid-row.tsx';
import { useRowWindow } from './grid/use-row-window.ts';
import { TableToolbar } from './table-toolbar.tsx';

/** Rows are asked for in blocks, one to spare on each side, so that most scroll steps need no new ones. */
const BLOCK = 8;

/** A new order makes the cursor and the selection meaningless. */
function reorder(change: Partial<TableState>): void {
  useTableState.setState(({ cursor }) => ({
    ...change,
    cursor: { ...cursor, index: 0 },
    anchor: 0,
    selection: [],
    reveal: { centre: false },
  }));
}

function ContextMenu({ at, onClose }: { at: { left: number; top: number }; onClose: () => void }): ReactNode {
  const anchor = useRef<HTMLSpanElement>(null);
  return (
    <>
      <span ref={anchor} className={styles.menuAnchor} style={at} />
      <Popover isOpen triggerRef={anchor} onOpenChange={onClose} aria-label="Row actions">
        <MenuList aria-label="Row actions" autoFocus="first" onClose={onClose}>
          <RowMenuItems />
        </MenuList>
      </Popover>
    </>
  );
}

function Grid(): ReactNode {
  const state = useTableState();
  const { window, sorting, columnFilters, cursor, selection, editing, reveal } = state;
  const isLoading = useDocument(isOpening);
  const size = useDocument(({ status }) => status?.size ?? 0);
  const columnCount = useColumnCount();
  const element = useRef<HTMLDivElement>(null);
  const [menuAt, setMenuAt] = useState<{ left: number; top: number }>();

  const { width, bodyHeight, first, pageSize, topOf, scrollToRow } = useScroller(element, window.count);
  const block = Math.floor(first / BLOCK);
  useRowWindow(Math.max(0, block - 1) * BLOCK, (block + 2) * BLOCK + pageSize);

  const gutter = 16 + 7 * Math.max(3, String(size).length);
  const columns = useMemo(() => tripleColumns(columnCount, width - gutter), [columnCount, width, gutter]);
  const data = useMemo(() => {
    const isAdrift = editing && !window.rows.some(({ row }) => row === editing.row.row);
    return isAdrift ? [...window.rows, editing.row] : [...window.rows];
  }, [window, editing]);
  const table = useTable({
    features,
    columns,
    data,
    getRowId: ({ row }) => String(row),
    manualSorting: true,
    manualFiltering: true,
    enableMultiSort: false,
    sortDescFirst: false,
    columnResizeMode: 'onChange',
    state: { sorting, columnFilters },
    onSortingChange: (update) => reorder({ sorting: functionalUpdate(update, sorting) }),
    onColumnFiltersChange: (update) => reorder({ columnFilters: functionalUpdate(update, columnFilters) }),
  });

  // A row that was just added may lie past the count that the page knows, so this waits for the count too.
  const isInRange = cursor.index < window.count;
  const showCursor = useEffectEvent((centre: boolean) => scrollToRow(cursor.index, centre));
  useEffect(() => {
    if (reveal && isInRange) showCursor(reveal.centre);
  }, [reveal, isInRange]);

  // An area that opens below must not take the selected row out of sight.
  const lastPageSize = useRef(pageSize);
  const keepCursor = useEffectEvent((before: number) => {
    if (selection.length > 0 && cursor.index >= first && cursor.index <= first + before)
      scrollToRow(cursor.index, false);
  });
  useEffect(() => {
    if (pageSize < lastPageSize.current) keepCursor(lastPageSize.current);
    lastPageSize.current = pageSize;
  }, [pageSize]);

  // Whatever opened the document has usually gone, and the focus with it.
  useEffect(() => {
    if (document.activeElement === document.body) focusGrid();
  }, []);

  const current = cursorRow(state);
  const subject = selection.length > 0 ? current?.terms[0].key : undefined;
  // biome-ignore lint/correctness/useExhaustiveDependencies: choosing the row again returns to its subject
  useEffect(() => {
    if (subject !== undefined) selectResource(subject);
  }, [subject, cursor.index]);

  const { headers } = table.getHeaderGroups()[0];
  const widths = headers.map((header) => header.getSize());
  const layout = {
    '--columns': `${gutter}px ${widths.map((px, at) => (at < columnCount - 1 ? `${px}px` : `minmax(${px}px, 1fr)`)).join(' ')}`,
    '--table-width': `${gutter + table.getTotalSize()}px`,
    '--row-height': `${ROW_HEIGHT}px`,
    '--header-height': `${HEADER_HEIGHT}px`,
  } as CSSProperties;

  return (
    <div className={styles.frame} style={layout}>
      <div
        ref={element}
        id={GRID_ID}
        role="grid"
        aria-label="Triples"
        aria-busy={isLoading}
        aria-rowcount={window.count + 1}
        aria-multiselectable
        aria-activedescendant={current && CURSOR_ID}
        tabIndex={0}
        className={styles.grid}
        onKeyDown={(event) => {
          const command = event.target === event.currentTarget && gridCommand(event, { columnCount, pageSize });
          if (!command) return;
          event.preventDefault();
          command();
        }}
        onContextMenu={(event) => {
          if (event.target instanceof HTMLInputElement || isLoading) return;
          event.preventDefault();
          const cell =
            event.target === event.currentTarget && document.getElementById(CURSOR_ID)?.getBoundingClientRect();
          setMenuAt(
            cell && event.button !== 2
              ? { left: cell.left, top: cell.bottom }
              : { left: event.clientX, top: event.clientY },
          );
        }}
      >
        <div role="rowgroup" className={styles.head}>
          <div role="row" aria-rowindex={1} className={styles.headRow}>
            <div aria-hidden />
            {headers.map((header, position) => (
              <ColumnHeader key={header.id} header={header} position={position} />
            ))}
          </div>
        </div>
        <div role="rowgroup" className={styles.body} style={{ height: bodyHeight }}>
          {table.getRowModel().rows.map(({ id, original }, at) => (
            <GridRow
              key={id}
              data={original}
              top={topOf(original.index)}
              columnCount={columnCount}
              continues={original.terms[0].key === data[at - 1]?.terms[0].key}
              isSelected={contains(selection, original.index)}
              cursor={original === current ? cursor.position : undefined}
              editing={editing?.row.row === original.row ? editing : undefined}
            />
          ))}
        </div>
      </div>
      <div className={styles.empty}>
        {size === 0 && (
          <EmptyState
            icon={Table2}
            title="No triples yet"
            text="Type one in the row below, paste some Turtle, or fetch facts by keyword."
          />
        )}
        {size > 0 && window.count === 0 && window.isFiltered && (
          <EmptyState
            icon={SearchX}
            title="No row matches"
            text="A filter looks for its text in what the column shows."
          />
        )}
      </div>
      {menuAt && <ContextMenu at={menuAt} onClose={() => setMenuAt(undefined)} />}
    </div>
  );
}

export function TripleTable(): ReactNode {
  return (
    <>
      <TableToolbar />
      <Grid />
    </>
  );
}

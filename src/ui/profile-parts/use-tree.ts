import { type HTMLAttributes, type KeyboardEvent, useId, useMemo } from 'react';
import { hasChildren, type OutlineEntry, type StepOutline, visibleEntries } from '../../profile/outline.ts';

export interface TreeState {
  readonly collapsed: ReadonlySet<number>;
  readonly selected?: number;
}

export interface Tree<T> {
  readonly rows: StepOutline<T>;
  /** The place of the selected entry in `rows`, or -1. */
  readonly cursor: number;
  readonly gridProps: HTMLAttributes<HTMLElement>;
  rowProps(entry: OutlineEntry<T>): HTMLAttributes<HTMLElement>;
  rowId(index: number): string;
  toggle(entry: OutlineEntry<T>): void;
}

const PAGE_ROWS = 12;

/** The roles and keys of a treegrid. The focus stays on the grid, so rows may come and go as it scrolls. */
export function useTree<T>(entries: StepOutline<T>, state: TreeState, onChange: (state: TreeState) => void): Tree<T> {
  const { collapsed, selected } = state;
  const id = useId();
  const rows = useMemo(() => visibleEntries(entries, collapsed), [entries, collapsed]);
  const cursor = useMemo(() => rows.findIndex(({ index }) => index === selected), [rows, selected]);
  const rowId = (index: number): string => `${id}-${index}`;
  const select = (index: number): void => onChange({ collapsed, selected: index });
  const moveTo = (place: number): void => select(rows[Math.max(0, Math.min(rows.length - 1, place))].index);

  function toggle(entry: OutlineEntry<T>): void {
    const next = new Set(collapsed);
    if (!next.delete(entry.index) && hasChildren(entry)) next.add(entry.index);
    onChange({ collapsed: next, selected: entry.index });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (rows.length === 0 || event.altKey || event.target !== event.currentTarget) return;
    const entry = rows[Math.max(cursor, 0)];
    const isOpen = hasChildren(entry) && !collapsed.has(entry.index);
    const outside = (index: number): boolean => index < entry.index || index >= entry.end;
    const actions: Record<string, (() => void) | undefined> = {
      ArrowDown: () => moveTo(cursor + 1),
      ArrowUp: () => moveTo(cursor - 1),
      PageDown: () => moveTo(cursor + PAGE_ROWS),
      PageUp: () => moveTo(cursor - PAGE_ROWS),
      Home: () => moveTo(0),
      End: () => moveTo(rows.length - 1),
      ArrowRight: () => (isOpen ? moveTo(cursor + 1) : toggle(entry)),
      ArrowLeft: () => (isOpen ? toggle(entry) : select(entry.parent < 0 ? entry.index : entry.parent)),
      Enter: () => toggle(entry),
      ' ': () => toggle(entry),
      '*': () => onChange({ collapsed: new Set([...collapsed].filter(outside)), selected: entry.index }),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  return {
    rows,
    cursor,
    rowId,
    toggle,
    gridProps: {
      role: 'treegrid',
      tabIndex: 0,
      'aria-activedescendant': cursor < 0 ? undefined : rowId(rows[cursor].index),
      onKeyDown,
    },
    rowProps: (entry) => ({
      id: rowId(entry.index),
      role: 'row',
      'aria-level': entry.depth + 1,
      'aria-posinset': entry.position,
      'aria-setsize': entry.siblings,
      'aria-expanded': hasChildren(entry) ? !collapsed.has(entry.index) : undefined,
      'aria-selected': entry.index === selected,
      onClick: () => select(entry.index),
      onDoubleClick: () => toggle(entry),
    }),
  };
}

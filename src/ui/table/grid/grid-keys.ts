import type { KeyboardEvent } from 'react';
import { showResource } from '../../state/panels.ts';
import { between, toggled } from '../../state/ranges.ts';
import { cursorRow, moveCursor, useTableState } from '../../state/table.ts';
import { copyRows, cutRows, deleteRows, duplicateRows, startEditing } from '../actions/row-actions.tsx';

interface Layout {
  readonly columnCount: number;
  readonly pageSize: number;
}

/** What a key does while the grid has the focus, if anything. */
export function gridCommand(event: KeyboardEvent, { columnCount, pageSize }: Layout): (() => unknown) | undefined {
  const { key, shiftKey, altKey } = event;
  const command = event.ctrlKey || event.metaKey;
  const { cursor, window, selection } = useTableState.getState();
  const last = window.count - 1;
  if (last < 0) return undefined;

  const toRow = (wanted: number) => (): void => {
    const index = Math.max(0, Math.min(last, wanted));
    if (command && key.startsWith('Arrow'))
      useTableState.setState({ cursor: { ...cursor, index }, reveal: { centre: false } });
    else moveCursor(index, undefined, shiftKey);
  };
  const toColumn = (wanted: number) => (): void =>
    useTableState.setState({
      cursor: { ...cursor, position: Math.max(0, Math.min(columnCount - 1, wanted)) },
      selection: selection.length > 0 ? selection : between(cursor.index, cursor.index),
      reveal: { centre: false },
    });

  if (altKey && key === 'Enter') {
    const term = cursorRow()?.terms[cursor.position];
    return term && term.kind !== 'literal' && term.kind !== 'default' ? () => showResource(term.key) : undefined;
  }
  // AltGr arrives as Ctrl+Alt on Windows, and types a character.
  if (/^\S$/u.test(key) && (!command || event.getModifierState('AltGraph')) && key !== '?')
    return () => startEditing(key);
  if (altKey) return undefined;

  const plain: Record<string, () => unknown> = {
    ArrowDown: toRow(cursor.index + 1),
    ArrowUp: toRow(cursor.index - 1),
    PageDown: toRow(cursor.index + pageSize),
    PageUp: toRow(cursor.index - pageSize),
    ArrowLeft: toColumn(cursor.position - 1),
    ArrowRight: toColumn(cursor.position + 1),
    Home: command ? toRow(0) : toColumn(0),
    End: command ? toRow(last) : toColumn(columnCount),
    Enter: () => startEditing(),
    F2: () => startEditing(),
    Delete: deleteRows,
    Backspace: deleteRows,
    ' ': () => useTableState.setState({ selection: toggled(selection, cursor.index), anchor: cursor.index }),
    Escape: () => {
      useTableState.setState({ editing: undefined });
      moveCursor(cursor.index);
    },
  };
  const withCommand: Record<string, () => unknown> = {
    a: () => useTableState.setState({ selection: between(0, last) }),
    c: copyRows,
    x: cutRows,
    d: duplicateRows,
  };
  return (command && withCommand[key.toLowerCase()]) || plain[key];
}

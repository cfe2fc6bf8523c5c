import type { ReactNode } from 'react';
import { literalToUri } from '../../fetch/linking/literal-to-uri.tsx';
import { MenuItem, MenuSeparator } from '../../kit/menu.tsx';
import { useTableState } from '../../state/table.ts';
import {
  copyCell,
  copyRows,
  cutRows,
  deleteRows,
  duplicateRows,
  pasteRows,
  selectedRows,
  startEditing,
} from './row-actions.tsx';

/** A closing menu hands the focus back, so an action that takes the focus has to wait for that. */
const afterClosing = (action: () => unknown) => (): void => {
  requestAnimationFrame(() => setTimeout(action));
};

export function RowMenuItems(): ReactNode {
  const isDisabled = useTableState(({ selection }) => selection.length === 0);
  return (
    <>
      <MenuItem isDisabled={isDisabled} hint="Enter" onAction={afterClosing(() => startEditing())}>
        Edit cell
      </MenuItem>
      <MenuItem isDisabled={isDisabled} onAction={copyCell}>
        Copy cell text
      </MenuItem>
      <MenuItem isDisabled={isDisabled} onAction={afterClosing(async () => literalToUri(await selectedRows()))}>
        Literal to URI…
      </MenuItem>
      <MenuSeparator />
      <MenuItem isDisabled={isDisabled} hint="Ctrl+X" onAction={cutRows}>
        Cut rows
      </MenuItem>
      <MenuItem isDisabled={isDisabled} hint="Ctrl+C" onAction={copyRows}>
        Copy rows
      </MenuItem>
      <MenuItem hint="Ctrl+V" onAction={() => pasteRows()}>
        Paste rows
      </MenuItem>
      <MenuItem isDisabled={isDisabled} hint="Ctrl+D" onAction={afterClosing(duplicateRows)}>
        Duplicate rows
      </MenuItem>
      <MenuItem isDisabled={isDisabled} hint="Delete" onAction={deleteRows}>
        Delete rows
      </MenuItem>
    </>
  );
}

import type { ReactNode } from 'react';
import { fetchFacts } from '../../fetch/facts/fetch-facts.tsx';
import { linkNames, literalToUri } from '../../fetch/linking/literal-to-uri.tsx';
import { MenuItem, MenuSeparator } from '../../kit/menu.tsx';
import { reporting } from '../../state/notices.ts';
import { sizeOf } from '../../state/ranges.ts';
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
  requestAnimationFrame(() => setTimeout(reporting(action)));
};

/** One row is selected nearly always, so it takes several to narrow the job. */
async function factsForSelection(): Promise<void> {
  await fetchFacts(sizeOf(useTableState.getState().selection) > 1 ? { rows: await selectedRows() } : {});
}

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
      <MenuItem onAction={afterClosing(() => linkNames())}>Link names…</MenuItem>
      <MenuItem onAction={afterClosing(factsForSelection)}>Fetch facts…</MenuItem>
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

import { ChevronDown, Save } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Button, IconButton } from '../kit/button.tsx';
import { Menu, MenuItem } from '../kit/menu.tsx';
import { useCommands } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';
import { isDialogOpen } from '../state/focus.ts';
import { reportError } from '../state/notices.ts';
import { focusGrid, useTableState } from '../state/table.ts';
import styles from './save-button.module.css';
import type { Destination } from './save-document.tsx';

/** A page in a frame of another origin has the picker but may not use it. */
const hasPicker = 'showSaveFilePicker' in window && window.top === window;

function save(destination: Destination): void {
  import('./save-document.tsx').then(({ saveDocument }) => saveDocument(destination)).catch(reportError);
}

export function SaveButton(): ReactNode {
  const isLoaded = useDocument(({ status }) => status !== undefined && !status.loading);

  useCommands([
    { label: 'Save', shortcut: 'Ctrl+S', isAvailable: () => isLoaded, run: () => save('usual') },
    {
      label: 'Save as…',
      shortcut: 'Ctrl+Shift+S',
      isAvailable: () => isLoaded && hasPicker,
      run: () => save('picked'),
    },
    { label: 'Download', keywords: 'save', isAvailable: () => isLoaded, run: () => save('download') },
  ]);

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      // Autofill sends key events that have no key.
      if (event.key?.toLowerCase() !== 's' || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      event.preventDefault();
      if (!isLoaded || event.repeat || isDialogOpen()) return;
      // A cell commits its text when it loses the focus, as it does on a click on Save.
      if (useTableState.getState().editing) focusGrid();
      save(event.shiftKey && hasPicker ? 'picked' : 'usual');
    };
    // In the capture phase, as fields and menus stop their key events.
    addEventListener('keydown', onKeyDown, true);
    return () => removeEventListener('keydown', onKeyDown, true);
  }, [isLoaded]);

  return (
    <>
      <Button variant="quiet" icon={Save} title="Save (Ctrl+S)" isDisabled={!isLoaded} onPress={() => save('usual')}>
        Save
      </Button>
      {/* Its name leaves out the word, so that a script that looks for "Save" finds one button. */}
      <Menu
        trigger={
          <IconButton icon={ChevronDown} label="Other destinations" className={styles.more} isDisabled={!isLoaded} />
        }
      >
        {hasPicker && (
          <MenuItem hint="Ctrl+Shift+S" onAction={() => save('picked')}>
            Save as…
          </MenuItem>
        )}
        <MenuItem onAction={() => save('download')}>Download</MenuItem>
      </Menu>
    </>
  );
}

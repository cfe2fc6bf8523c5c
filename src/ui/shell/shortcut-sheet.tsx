import type { ReactNode } from 'react';
import { Dialog } from '../kit/dialog.tsx';
import { Muted } from '../kit/parts.tsx';
import styles from './shortcut-sheet.module.css';

const SHORTCUTS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Anywhere: {
    'Go to a resource, or run a command': 'Ctrl+K',
    'Open a file': 'Ctrl+O',
    Save: 'Ctrl+S',
    'Save as': 'Ctrl+Shift+S',
    Undo: 'Ctrl+Z',
    Redo: 'Ctrl+Shift+Z Ctrl+Y',
    'Find and replace': 'Ctrl+H',
    'Go to the table': 'Alt+Shift+T',
    'Go to the filters': 'Alt+Shift+F',
    'Go to the add row': 'Alt+Shift+A',
    'Go to the fetch row': 'Alt+Shift+K',
    'Show a panel': 'Alt+Shift+1…8',
    'Run a SPARQL query': 'Ctrl+Enter',
    'This sheet': '?',
  },
  'While editing a cell': {
    Commit: 'Enter',
    'Change the resource everywhere': 'Ctrl+Enter',
    'New line': 'Shift+Enter',
    'Choose a suggestion': '↓ ↑',
    'Go to the language and datatype': 'Tab',
    Cancel: 'Escape',
  },
  'In the table': {
    Move: '← ↑ ↓ → PageUp PageDown',
    'First or last row': 'Ctrl+Home Ctrl+End',
    'Edit the cell': 'Enter F2',
    'Extend the selection': 'Shift+↓ Shift+↑',
    'Move and keep the selection': 'Ctrl+↓ Ctrl+↑',
    'Select or unselect the row': 'Space',
    'Select all': 'Ctrl+A',
    'Copy, cut, paste rows': 'Ctrl+C Ctrl+X Ctrl+V',
    'Duplicate rows': 'Ctrl+D',
    'Delete rows': 'Delete',
    "Show the cell's resource": 'Alt+Enter',
    'Row menu': 'Shift+F10',
  },
  'In the navigator': {
    'Find in the tree': '/',
    'Add a child, or a sibling': 'N Shift+N',
    'Move, or add a parent': 'M Shift+M',
  },
  'On a value in Resource': {
    'Edit it': 'F2',
    'Remove it': 'Delete',
    'Move it within its list': 'Alt+↑ Alt+↓',
  },
};

export function ShortcutSheet({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" wide onClose={onClose}>
      <div className={styles.sheet}>
        {Object.entries(SHORTCUTS).map(([place, actions]) => (
          <section key={place}>
            <h3>{place}</h3>
            <dl>
              {Object.entries(actions).map(([action, keys]) => (
                <div key={action}>
                  <dt>{action}</dt>
                  <dd>
                    {keys.split(' ').map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <Muted>On a Mac, ⌘ does what Ctrl does.</Muted>
    </Dialog>
  );
}

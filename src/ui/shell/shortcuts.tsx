import { lazy } from 'react';
import { showDialog } from '../kit/dialog-host.tsx';
import { pickFile } from '../open/file-input.tsx';
import { useDocument } from '../state/document.ts';
import { isDialogOpen, isTextField } from '../state/focus.ts';
import { travel } from '../state/history.ts';
import { reporting } from '../state/notices.ts';
import { PANELS, type Panel, showPanel } from '../state/panels.ts';
import { focusGrid } from '../state/table.ts';
import { showReplace } from '../table/actions/row-actions.tsx';
import { focusPalette } from './palette.tsx';

const ShortcutSheet = lazy(async () => ({ default: (await import('./shortcut-sheet.tsx')).ShortcutSheet }));

export const showShortcuts = (): Promise<void> => showDialog((close) => <ShortcutSheet onClose={() => close()} />);

export const focusField = (label: string) => (): void =>
  document.querySelector<HTMLElement>(`[aria-label="${label}"]`)?.focus();

/** Alt+Shift with a digit shows the panel at that place. New panels go last, so that the digits keep their meaning. */
export const NUMBERED_PANELS = [
  ...new Set<Panel>(['Resource', 'Search', 'SPARQL', 'Changes', 'Profile', 'Queries', ...PANELS]),
];

/** By physical key, since Option with a letter types another character on a Mac. */
const JUMPS: Readonly<Record<string, () => void>> = {
  KeyT: focusGrid,
  KeyA: focusField('New subject'),
  KeyK: focusField('Keywords'),
  KeyF: focusField('Filter subject'),
  ...Object.fromEntries(NUMBERED_PANELS.map((panel, index) => [`Digit${index + 1}`, () => showPanel(panel)])),
};

/** The field last typed in, until the document next changes. */
let typedIn: EventTarget | null = null;

/** Undo in a one-line field takes back typing, unless the document has changed since, as it has after a merge. */
function hasOwnUndo(target: EventTarget | null): boolean {
  return isTextField(target) && (!(target instanceof HTMLInputElement) || (target.value !== '' && target === typedIn));
}

function commandFor(event: KeyboardEvent): (() => unknown) | undefined {
  const { target, shiftKey, altKey } = event;
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey)) {
    // On a Mac, these chords type accented letters into fields.
    if (altKey && shiftKey && !(isTextField(target) && /^Mac/.test(navigator.platform))) return JUMPS[event.code];
    return key === '?' && !isTextField(target) ? showShortcuts : undefined;
  }
  if (altKey) return undefined;
  if (key === 'o' && !shiftKey) return pickFile;
  const { status, view } = useDocument.getState();
  if (!status || status.loading || view !== 'table') return undefined;
  if (key === 'h' && !shiftKey) return showReplace;
  if (hasOwnUndo(target)) return undefined;
  if (key === 'z' || key === 'y') return () => travel(key === 'y' || shiftKey ? 'redo' : 'undo');
  return undefined;
}

export function listenForShortcuts(): void {
  addEventListener('input', ({ target }) => {
    typedIn = target;
  });
  useDocument.subscribe(({ status }, before) => {
    if (status?.unsavedChanges !== before.status?.unsavedChanges) typedIn = null;
  });
  // In the capture phase, as trees, menus and editors stop their key events.
  addEventListener(
    'keydown',
    (event) => {
      const isChord = event.key?.toLowerCase() === 'k' && (event.ctrlKey || event.metaKey) && !event.altKey;
      if (!isChord || event.shiftKey || isDialogOpen()) return;
      event.preventDefault();
      event.stopPropagation();
      focusPalette();
    },
    true,
  );
  addEventListener('keydown', (event) => {
    // Autofill sends key events that have no key.
    const command = event.key && !event.defaultPrevented && !isDialogOpen() ? commandFor(event) : undefined;
    if (!command) return;
    event.preventDefault();
    reporting(command)();
  });
}

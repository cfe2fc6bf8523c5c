import { fetchFacts } from '../fetch/facts/fetch-facts.tsx';
import { linkNames, literalToUri } from '../fetch/linking/literal-to-uri.tsx';
import { showManual } from '../kit/manual-link.tsx';
import { pickFile } from '../open/file-input.tsx';
import { showOpenEndpoint, showOpenUrl, showPasteText } from '../open/open-dialogs.tsx';
import { newDocument, openExample } from '../open/open-document.ts';
import { TUTORIALS } from '../open/tutorials.tsx';
import { showNewResource } from '../operations/new-resource/show-new-resource.tsx';
import { type PaletteCommand, registerCommands } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';
import { travel } from '../state/history.ts';
import {
  chosenPanel,
  foldArea,
  isAreaOpen,
  PANELS,
  resetLayout,
  showPanel,
  useLayout,
  usePanels,
} from '../state/panels.ts';
import { usePreferences } from '../state/preferences.ts';
import { clearFilters } from '../state/reveal.ts';
import { showSettings } from '../state/settings.ts';
import { useTableState } from '../state/table.ts';
import { showRecentDocuments } from '../storage/show-recent-documents.tsx';
import * as rows from '../table/actions/row-actions.tsx';
import { AREAS } from './panel-area.tsx';
import { PANEL_CONTENTS } from './panel-contents.tsx';
import { focusField, NUMBERED_PANELS, showShortcuts } from './shortcuts.tsx';

const OPENING: readonly PaletteCommand[] = [
  { label: 'Open a file…', shortcut: 'Ctrl+O', run: pickFile },
  { label: 'Open a recent document…', run: showRecentDocuments },
  { label: 'Open pasted text…', run: showPasteText },
  { label: 'Open a URL…', keywords: 'address link', run: showOpenUrl },
  { label: 'Open a SPARQL endpoint…', keywords: 'store', run: showOpenEndpoint },
  { label: 'Open the example', run: openExample },
  { label: 'New document', run: newDocument },
];

function tableCommands(): PaletteCommand[] {
  const { status, view } = useDocument.getState();
  if (!status || status.loading) return [];
  if (view === 'source') return [{ label: 'Show the table', run: () => useDocument.setState({ view: 'table' }) }];
  const { selection, window } = useTableState.getState();
  const { trail, position } = usePanels.getState();
  const isAvailable = (): boolean => selection.length > 0;
  return [
    { label: 'Undo', shortcut: 'Ctrl+Z', isAvailable: () => !!status.undoLabel, run: () => travel('undo') },
    { label: 'Redo', shortcut: 'Ctrl+Shift+Z', isAvailable: () => !!status.redoLabel, run: () => travel('redo') },
    { label: 'Show the source', keywords: 'text', run: () => useDocument.setState({ view: 'source' }) },
    {
      label: 'New resource…',
      keywords: 'create add concept class record',
      run: () => showNewResource({ like: trail[position] }),
    },
    { label: 'Add a triple', shortcut: 'Alt+Shift+A', run: focusField('New subject') },
    { label: 'Fetch by keywords', keywords: 'graphs', shortcut: 'Alt+Shift+K', run: focusField('Keywords') },
    { label: 'Find and replace…', shortcut: 'Ctrl+H', run: rows.showReplace },
    { label: 'Prefixes…', keywords: 'namespaces', run: rows.showPrefixes },
    { label: 'Clear filters', isAvailable: () => window.isFiltered, run: clearFilters },
    { label: 'Copy rows', shortcut: 'Ctrl+C', isAvailable, run: rows.copyRows },
    { label: 'Cut rows', shortcut: 'Ctrl+X', isAvailable, run: rows.cutRows },
    { label: 'Paste rows', shortcut: 'Ctrl+V', run: rows.pasteRows },
    { label: 'Duplicate rows', shortcut: 'Ctrl+D', isAvailable, run: rows.duplicateRows },
    { label: 'Delete rows', shortcut: 'Delete', isAvailable, run: rows.deleteRows },
    { label: 'Literal to URI…', isAvailable, run: async () => literalToUri(await rows.selectedRows()) },
    { label: 'Link names…', keywords: 'reconcile match authority literal to URI', run: () => linkNames() },
    { label: 'Fetch facts…', keywords: 'extend enrich refresh linked', run: () => fetchFacts() },
    { label: 'Show the graph column', run: () => useTableState.setState({ wantsGraphColumn: true }) },
    { label: 'Show prefixed names', keywords: 'IRIs', run: () => usePreferences.setState({ iriDisplay: 'prefixed' }) },
    { label: 'Show full IRIs', run: () => usePreferences.setState({ iriDisplay: 'full' }) },
    { label: 'Show labels', keywords: 'IRIs', run: () => usePreferences.setState({ iriDisplay: 'label' }) },
  ];
}

function screenCommands(): PaletteCommand[] {
  const layout = useLayout.getState();
  return [
    ...PANELS.map((panel) => ({
      label: `Show ${panel}`,
      keywords: 'panel tab',
      shortcut: `Alt+Shift+${NUMBERED_PANELS.indexOf(panel) + 1}`,
      run: () => showPanel(panel),
    })),
    ...(['left', 'right', 'bottom'] as const).map((area) =>
      isAreaOpen(layout, area)
        ? { label: `Fold the ${AREAS[area].name} away`, keywords: 'hide', run: () => foldArea(area) }
        : { label: `Show the ${AREAS[area].name}`, run: () => showPanel(chosenPanel(layout, area)) },
    ),
    { label: 'Reset the layout', run: resetLayout },
    { label: 'Light theme', run: () => usePreferences.setState({ theme: 'light' }) },
    { label: 'Dark theme', run: () => usePreferences.setState({ theme: 'dark' }) },
    { label: 'Theme as the system', run: () => usePreferences.setState({ theme: 'system' }) },
    { label: 'Settings…', keywords: 'preferences languages', run: showSettings },
    ...(['Presets', 'Library', 'Connections', 'Network'] as const).map((section) => ({
      label: `${section}…`,
      keywords: 'settings',
      run: () => showSettings(section),
    })),
    { label: 'Keyboard shortcuts', keywords: 'help keys', shortcut: '?', run: showShortcuts },
  ];
}

const MANUAL: readonly PaletteCommand[] = [
  { label: 'Manual', keywords: 'help documentation guide', run: () => showManual() },
  { label: 'Glossary', keywords: 'help manual', run: () => showManual('glossary') },
  ...TUTORIALS.map(({ title, page }) => ({
    label: `Tutorial: ${title}`,
    keywords: 'help manual',
    run: () => showManual(page),
  })),
  ...PANELS.map((panel) => ({
    label: `Help on ${panel}`,
    keywords: 'manual',
    run: () => showManual(PANEL_CONTENTS[panel].manualPage),
  })),
];

export function offerStandardCommands(): void {
  registerCommands(() => [...OPENING, ...tableCommands(), ...screenCommands(), ...MANUAL]);
}

import { Code, FilePlus, Keyboard, Redo2, Settings, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../text/plural.ts';
import { ExportMenu } from '../export/export-menu.tsx';
import { Button, IconButton } from '../kit/button.tsx';
import { ManualLink } from '../kit/manual-link.tsx';
import { newDocument } from '../open/open-document.ts';
import { OpenMenu } from '../open/open-menu.tsx';
import { SaveButton } from '../save/save-button.tsx';
import { useDocument } from '../state/document.ts';
import { travel } from '../state/history.ts';
import { showSettings } from '../state/settings.ts';
import { RemoteMenu } from '../stores/remote-menu.tsx';
import styles from './bars.module.css';
import { Palette } from './palette.tsx';
import { showShortcuts } from './shortcuts.tsx';

export function Toolbar(): ReactNode {
  const { status, view } = useDocument();
  return (
    <header className={styles.toolbar}>
      <h1 className={styles.brand}>
        <img src="./icon.svg" alt="" width={22} height={22} />
        Quadrille
      </h1>
      <span className={styles.title}>
        <strong>{status?.name}</strong>
        {status && status.unsavedChanges > 0 && ` · ${plural(status.unsavedChanges, 'unsaved change')}`}
      </span>
      <Palette />
      {(status || view === 'source') && <IconButton icon={FilePlus} label="New document" onPress={newDocument} />}
      <OpenMenu />
      <SaveButton />
      <ExportMenu />
      <RemoteMenu />
      <span className={styles.divider} />
      <IconButton
        icon={Undo2}
        label="Undo"
        isDisabled={!status?.undoLabel}
        title={`Undo ${status?.undoLabel ?? ''}`}
        onPress={() => travel('undo')}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        isDisabled={!status?.redoLabel}
        title={`Redo ${status?.redoLabel ?? ''}`}
        onPress={() => travel('redo')}
      />
      <span className={styles.divider} />
      <Button
        variant="quiet"
        icon={Code}
        aria-pressed={view === 'source'}
        isDisabled={view === 'table' && !status?.format}
        onPress={() => useDocument.setState({ view: view === 'source' ? 'table' : 'source' })}
      >
        Source
      </Button>
      <IconButton icon={Keyboard} label="Keyboard shortcuts" className={styles.needsKeys} onPress={showShortcuts} />
      <ManualLink label="Manual" />
      <IconButton icon={Settings} label="Settings" onPress={() => showSettings()} />
    </header>
  );
}

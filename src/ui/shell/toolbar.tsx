import { Code, Redo2, Settings, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../task/plural.ts';
import { worker } from '../../worker/client.ts';
import { ExportMenu } from '../export/export-menu.tsx';
import { Button, IconButton } from '../kit/button.tsx';
import { RemoteMenu } from '../remote/remote-menu.tsx';
import { SaveButton } from '../save/save-button.tsx';
import { useDocument } from '../state/document.ts';
import styles from './bars.module.css';
import { showSettings } from './show-settings.tsx';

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
      <SaveButton />
      <ExportMenu />
      <RemoteMenu />
      <span className={styles.divider} />
      <IconButton icon={Undo2} label="Undo" isDisabled={!status?.undoLabel} onPress={() => worker.document.undo()} />
      <IconButton icon={Redo2} label="Redo" isDisabled={!status?.redoLabel} onPress={() => worker.document.redo()} />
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
      <IconButton icon={Settings} label="Settings" onPress={() => showSettings()} />
    </header>
  );
}

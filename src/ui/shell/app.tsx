import { lazy, type ReactNode, Suspense, useDeferredValue } from 'react';
import { OtherFileInputs } from '../compare/other-file-inputs.tsx';
import { FetchRow } from '../fetch/fetch-row.tsx';
import { DialogHost } from '../kit/dialog-host.tsx';
import { ErrorBoundary } from '../kit/error-boundary.tsx';
import { FileInput } from '../open/file-input.tsx';
import { StartScreen } from '../open/start-screen.tsx';
import { ShapesInput } from '../problems/shapes-input.tsx';
import { ProfileInput } from '../profile-intake/profile-input.tsx';
import { useDocument } from '../state/document.ts';
import { useLayout } from '../state/panels.ts';
import { StorageWarning } from '../storage/storage-warning.tsx';
import { AddRow } from '../table/add-row.tsx';
import { TripleTable } from '../table/triple-table.tsx';
import styles from './app.module.css';
import { PanelArea } from './panel-area.tsx';
import { StatusBar } from './status-bar.tsx';
import { Toolbar } from './toolbar.tsx';

const SourceView = lazy(async () => ({ default: (await import('../source/source-view.tsx')).SourceView }));

function MainView(): ReactNode {
  const id = useDocument(({ status }) => status?.id);
  const view = useDocument((state) => state.view);
  // A deferred render is cut into slices. In one piece, the table's first would hold up the page.
  const readyId = useDeferredValue(id);
  if (view === 'source') {
    return (
      <Suspense>
        <SourceView />
      </Suspense>
    );
  }
  if (!id) return <StartScreen />;
  if (readyId !== id) return null;
  return (
    <>
      <TripleTable key={id} />
      <div className={styles.entry}>
        <AddRow key={id} />
        <FetchRow />
      </div>
    </>
  );
}

export function App(): ReactNode {
  const filling = useLayout((layout) => layout.filling);
  return (
    <div className={styles.app}>
      <Toolbar />
      <StorageWarning />
      <main className={styles.body}>
        <div className={styles.columns} hidden={filling === 'bottom'}>
          <PanelArea area="left" />
          <div className={styles.main} hidden={filling !== undefined}>
            <ErrorBoundary>
              <MainView />
            </ErrorBoundary>
          </div>
          <PanelArea area="right" />
        </div>
        <PanelArea area="bottom" />
        <FileInput />
        <ProfileInput />
        <ShapesInput />
        <OtherFileInputs />
      </main>
      <StatusBar />
      <DialogHost />
    </div>
  );
}

import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { STORAGE_FULL } from '../../storage/failure.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { showRecentDocuments } from './show-recent-documents.tsx';
import styles from './storage.module.css';
import { useKeepState, useStorage } from './storage-state.ts';

async function download(): Promise<void> {
  await (await import('../save/save-document.tsx')).saveDocument('download');
}

/** Stays for as long as it is true. */
export function StorageWarning(): ReactNode {
  const state = useKeepState();
  const shelfFailure = useStorage((storage) => storage.shelfFailure);
  if (state.kind !== 'failed' && !shelfFailure) return null;
  return (
    <div role="alert" className={styles.warning}>
      <TriangleAlert aria-hidden />
      {state.kind === 'failed' ? (
        <>
          <p>
            <strong>Unsaved edits will be lost when this tab closes.</strong> {state.reason}
          </p>
          {state.reason === STORAGE_FULL && <Button onPress={showRecentDocuments}>Free up space</Button>}
          <Button onPress={() => worker.storage.retry()}>Try again</Button>
          <Button variant="primary" onPress={download}>
            Download
          </Button>
        </>
      ) : (
        <p>{shelfFailure} Changes to settings and the library may last only until this tab closes.</p>
      )}
    </div>
  );
}

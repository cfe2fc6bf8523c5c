import { lazy, type ReactNode, Suspense } from 'react';
import { Button } from '../kit/button.tsx';
import { showRecentDocuments } from './show-recent-documents.tsx';
import styles from './storage.module.css';
import { useRecentDocuments } from './use-recent-documents.ts';

const RecentList = lazy(async () => ({ default: (await import('./recent-list.tsx')).RecentList }));

const SHOWN = 5;

/** For the start screen. Shows nothing while there are none. */
export function RecentDocuments(): ReactNode {
  const { value: documents = [], refresh } = useRecentDocuments();
  if (documents.length === 0) return null;
  return (
    <Suspense>
      <section className={styles.recent}>
        <header>
          <h3>Recent documents</h3>
          {documents.length > SHOWN && (
            <Button variant="quiet" onPress={showRecentDocuments}>
              Show all {documents.length}
            </Button>
          )}
        </header>
        <RecentList documents={documents.slice(0, SHOWN)} onDeleted={refresh} />
      </section>
    </Suspense>
  );
}

import type { ReactNode } from 'react';
import { useDocument } from '../state/document.ts';
import { BrokenFileView } from './broken-file-view.tsx';
import { DocumentSource } from './document-source.tsx';
import { useFailure } from './open-failure.ts';
import styles from './source.module.css';

export function SourceView(): ReactNode {
  const failure = useFailure((state) => state.failure);
  const id = useDocument(({ status }) => status?.id);
  return (
    <section aria-label="Source view" className={styles.view}>
      {failure ? <BrokenFileView key={failure.id} failure={failure} /> : <DocumentSource key={id} />}
    </section>
  );
}

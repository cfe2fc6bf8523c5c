import { lazy, type ReactNode, Suspense } from 'react';
import { useDocument } from '../state/document.ts';
import styles from './fetch-row.module.css';

const FetchForm = lazy(async () => ({ default: (await import('./fetch-form.tsx')).FetchForm }));

export function FetchRow(): ReactNode {
  const id = useDocument(({ status }) => status?.id);
  return (
    <Suspense fallback={<div className={styles.row} />}>
      <FetchForm key={id} />
    </Suspense>
  );
}

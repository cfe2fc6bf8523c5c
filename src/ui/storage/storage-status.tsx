import type { ReactNode } from 'react';
import styles from './storage.module.css';
import { useKeepState } from './storage-state.ts';

const TEXTS = { keeping: 'storing…', kept: 'kept in this browser', failed: 'not stored' };

export function StorageStatus(): ReactNode {
  const { kind } = useKeepState();
  return (
    <>
      {' · '}
      <span className={kind === 'failed' ? styles.unstored : undefined}>{TEXTS[kind]}</span>
    </>
  );
}

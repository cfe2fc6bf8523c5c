import type { ReactNode } from 'react';

export function StorageWarning(): ReactNode {
  return null;
}

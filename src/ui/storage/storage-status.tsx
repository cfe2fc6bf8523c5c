import type { ReactNode } from 'react';

export function StorageStatus(): ReactNode {
  return null;
}

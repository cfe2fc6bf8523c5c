import type { ReactNode } from 'react';

export function LibrarySettings(): ReactNode {
  return null;
}

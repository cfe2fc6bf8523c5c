import type { ReactNode } from 'react';

export function TripleTable(): ReactNode {
  return null;
}

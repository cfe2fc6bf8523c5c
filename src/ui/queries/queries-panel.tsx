import type { ReactNode } from 'react';

export function QueriesPanel(): ReactNode {
  return null;
}

import type { ReactNode } from 'react';

export function SparqlPanel(): ReactNode {
  return null;
}

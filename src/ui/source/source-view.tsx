import type { ReactNode } from 'react';

export function SourceView(): ReactNode {
  return null;
}

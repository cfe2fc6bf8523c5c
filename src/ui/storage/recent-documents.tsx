import type { ReactNode } from 'react';

export function RecentDocuments(): ReactNode {
  return null;
}

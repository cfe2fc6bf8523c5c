import type { ReactNode } from 'react';

export function FetchRow(): ReactNode {
  return null;
}

import type { ReactNode } from 'react';

export function AddRow(): ReactNode {
  return null;
}

import type { ReactNode } from 'react';

export function NetworkSettings(): ReactNode {
  return null;
}

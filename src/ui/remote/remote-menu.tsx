import type { ReactNode } from 'react';

export function RemoteMenu(): ReactNode {
  return null;
}

import type { ReactNode } from 'react';

export function MonitorBadge(): ReactNode {
  return null;
}

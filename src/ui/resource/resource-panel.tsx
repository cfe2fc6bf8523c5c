import type { ReactNode } from 'react';

export function ResourcePanel(): ReactNode {
  return null;
}

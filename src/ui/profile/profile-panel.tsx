import type { ReactNode } from 'react';

export function ProfilePanel(): ReactNode {
  return null;
}

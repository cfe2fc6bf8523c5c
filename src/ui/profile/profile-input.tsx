import type { ReactNode } from 'react';

export function ProfileInput(): ReactNode {
  return null;
}

import type { ReactNode } from 'react';

export function PresetSettings(): ReactNode {
  return null;
}

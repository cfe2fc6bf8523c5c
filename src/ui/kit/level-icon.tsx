import { CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CheckLevel } from '../../checks/finding.ts';

const LEVELS = {
  error: { Icon: CircleX, name: 'Error', color: 'var(--danger)' },
  warning: { Icon: TriangleAlert, name: 'Warning', color: 'var(--warning)' },
  info: { Icon: Info, name: 'Information', color: 'var(--accent)' },
};

/** How bad a problem is, by shape as well as by colour. */
export function LevelIcon({ level }: { level: CheckLevel }): ReactNode {
  const { Icon, name, color } = LEVELS[level];
  return <Icon role="img" aria-label={name} style={{ color }} />;
}

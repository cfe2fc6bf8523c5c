import { ListTree } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState } from '../kit/parts.tsx';

export function NavigatorPanel(): ReactNode {
  return <EmptyState icon={ListTree} title="Browse as a tree" text="Concepts, classes and properties show here." />;
}

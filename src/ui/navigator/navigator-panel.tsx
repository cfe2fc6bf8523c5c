import { ListTree } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { EmptyState } from '../kit/parts.tsx';
import { useDocument } from '../state/document.ts';

const Navigator = lazy(async () => ({ default: (await import('./navigator.tsx')).Navigator }));

export function NavigatorPanel(): ReactNode {
  const id = useDocument(({ status }) => status?.id);
  const isLoading = useDocument(({ status }) => Boolean(status?.loading));
  if (id !== undefined && !isLoading) {
    return (
      <Suspense>
        <Navigator key={id} />
      </Suspense>
    );
  }
  return (
    <EmptyState
      icon={ListTree}
      title="Browse as a tree"
      text={`Concepts, classes, properties and records show here once a document ${isLoading ? 'has loaded' : 'is open'}.`}
    />
  );
}

import { lazy, type ReactNode, Suspense } from 'react';
import type { TermKey } from '../../../rdf/terms.ts';

const Explorer = lazy(async () => ({ default: (await import('./explorer.tsx')).Explorer }));

/** A drawing of what a resource links to and from. Its code and the layout library load when it is first rendered. */
export function Neighbourhood({ resourceKey }: { resourceKey: TermKey }): ReactNode {
  return (
    <Suspense>
      <Explorer key={resourceKey} centre={resourceKey} />
    </Suspense>
  );
}

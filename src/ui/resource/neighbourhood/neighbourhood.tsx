import { ChevronDown, ChevronRight } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { create } from 'zustand';
import type { TermKey } from '../../../rdf/terms.ts';
import styles from './section.module.css';

const Explorer = lazy(async () => ({ default: (await import('./explorer.tsx')).Explorer }));

/** It stays open from one resource to the next. */
const useIsOpen = create<boolean>(() => false);

/** A folded section that draws a resource's links. The drawing and the layout library load when it is first opened. */
export function Neighbourhood({ resourceKey }: { resourceKey: TermKey }): ReactNode {
  const isOpen = useIsOpen();
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <div className={styles.section}>
      <h3>
        <button type="button" aria-expanded={isOpen} onClick={() => useIsOpen.setState(!isOpen, true)}>
          <Chevron aria-hidden />
          Neighbourhood
        </button>
      </h3>
      <Suspense>{isOpen && <Explorer key={resourceKey} centre={resourceKey} />}</Suspense>
    </div>
  );
}

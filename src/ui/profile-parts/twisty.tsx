import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { hasChildren, type OutlineEntry } from '../../profile/outline.ts';
import styles from './twisty.module.css';

const INDENT_PX = 12;

/** A row's indent and its arrow. The arrow is for the pointer alone: the grid has keys for the same. */
export function Twisty({ entry, onToggle }: { entry: OutlineEntry<unknown>; onToggle: () => void }): ReactNode {
  return (
    <span aria-hidden className={styles.twisty} style={{ marginLeft: `min(${entry.depth * INDENT_PX}px, 45%)` }}>
      {hasChildren(entry) && (
        <ChevronRight
          onDoubleClick={(event) => event.stopPropagation()}
          onClick={(event) => {
            event.stopPropagation();
            onToggle();
          }}
        />
      )}
    </span>
  );
}

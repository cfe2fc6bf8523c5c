import type { ReactNode } from 'react';
import { grouped } from '../../text/plural.ts';
import { Muted } from '../kit/parts.tsx';
import styles from './remote.module.css';

const MOST_SHOWN = 200;

interface EntityListProps {
  readonly label: string;
  readonly entities: readonly { readonly iri: string; readonly reason?: string }[];
}

export function EntityList({ label, entities }: EntityListProps): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <ul aria-label={label} tabIndex={0} className={styles.entities}>
      {entities.slice(0, MOST_SHOWN).map(({ iri, reason }) => (
        <li key={iri}>
          <code>{iri}</code>
          {reason && <Muted>{reason}</Muted>}
        </li>
      ))}
      {entities.length > MOST_SHOWN && <li>and {grouped(entities.length - MOST_SHOWN)} more</li>}
    </ul>
  );
}

import type { ReactNode, Ref } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { ShownHit } from '../../worker/fetch/fetching.ts';
import { Badge } from '../kit/parts.tsx';
import styles from './hits.module.css';

const TYPES_SHOWN = 3;

/** `children` are further badges. */
export function HitSummary({ hit, children }: { hit: ShownHit; children?: ReactNode }): ReactNode {
  const { label, description, typeNames, iri } = hit;
  return (
    <span className={styles.summary}>
      <span className={styles.name}>
        <bdi>{label}</bdi>{' '}
        {typeNames.slice(0, TYPES_SHOWN).map((type) => (
          <Badge key={type}>{type} </Badge>
        ))}
        {children}
        <span className={styles.iri} title={iri}>
          {iri}
        </span>
      </span>{' '}
      {description && <bdi className={styles.description}>{description.slice(0, 400)}</bdi>}
    </span>
  );
}

function reveal(option: HTMLElement | null): void {
  requestAnimationFrame(() => {
    option?.focus();
    option?.scrollIntoView({ block: 'start' });
  });
}

interface HitListProps {
  readonly label: string;
  readonly hits: readonly ShownHit[];
  /** Takes the focus when it appears. */
  readonly firstNew?: ShownHit;
  readonly onChoose: (hit: ShownHit) => void;
  readonly ref?: Ref<HTMLDivElement>;
}

export function HitList({ label, hits, firstNew, onChoose, ref }: HitListProps): ReactNode {
  return (
    <ListBox ref={ref} aria-label={label} className={styles.list}>
      {hits.map((hit) => (
        <ListBoxItem
          key={hit.iri}
          id={hit.iri}
          ref={hit === firstNew ? reveal : undefined}
          textValue={hit.label}
          className={styles.hit}
          onAction={() => onChoose(hit)}
        >
          <HitSummary hit={hit} />
        </ListBoxItem>
      ))}
    </ListBox>
  );
}

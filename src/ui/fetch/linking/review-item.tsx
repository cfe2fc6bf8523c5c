import { ChevronDown, ChevronRight } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { plural } from '../../../text/plural.ts';
import type { ShownHit } from '../../../worker/fetch/fetching.ts';
import type { TextValue } from '../../../worker/fetch/literal-to-uri.ts';
import { Badge, Muted } from '../../kit/parts.tsx';
import { Term } from '../../kit/term.tsx';
import { HitSummary } from '../hit-list.tsx';
import styles from './link-dialog.module.css';

export interface Review {
  readonly value: TextValue;
  /** By preset label. */
  readonly candidates: readonly (readonly [label: string, hits: readonly ShownHit[]])[];
  readonly chosen?: ShownHit;
  readonly isWaiting: boolean;
  /** Whether any preset has been asked for it and has replied. */
  readonly isAnswered: boolean;
}

interface ReviewItemProps {
  readonly review: Review;
  readonly isOpen: boolean;
  readonly onToggle: () => void;
  /** Undefined keeps the text. */
  readonly onChoose: (hit?: ShownHit) => void;
}

export function ReviewItem({ review, isOpen, onToggle, onChoose }: ReviewItemProps): ReactNode {
  const { value, candidates, chosen, isWaiting, isAnswered } = review;
  const outcome = isAnswered ? 'no match' : 'not looked up';
  const name = useId();
  const count = candidates.reduce((sum, [, hits]) => sum + hits.length, 0);
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <li>
      <button type="button" aria-expanded={isOpen} className={styles.head} onClick={onToggle}>
        <Chevron aria-hidden />
        <span className={styles.text}>
          <Term term={value.text} />
          <Muted>
            {value.predicate.short ?? value.predicate.value}
            {value.rows.length > 1 && ` · ${plural(value.rows.length, 'row')}`}
          </Muted>
        </span>
        {chosen && <HitSummary hit={chosen} />}
        {!chosen && count > 0 && <Badge tone="warning">{plural(count, 'candidate')}</Badge>}
        {!chosen && count === 0 && <Badge>{isWaiting ? 'waiting' : outcome}</Badge>}
      </button>
      {isOpen && (
        <div role="radiogroup" aria-label={`Resources for ${value.text.value}`} className={styles.choices}>
          <label>
            <input type="radio" name={name} checked={!chosen} onChange={() => onChoose()} />
            Keep the text
          </label>
          {candidates.map(([label, hits]) => (
            <div key={label}>
              <Muted>{label}</Muted>
              {hits.map((hit) => (
                <label key={hit.iri}>
                  <input type="radio" name={name} checked={chosen?.iri === hit.iri} onChange={() => onChoose(hit)} />
                  <HitSummary hit={hit} />
                </label>
              ))}
            </div>
          ))}
        </div>
      )}
    </li>
  );
}

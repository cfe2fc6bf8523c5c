import type { ReactNode } from 'react';
import type { TermView } from '../../rdf/term-view.ts';
import type { ShownPiece } from '../../worker/resources/form-view.ts';
import { Term } from '../kit/term.tsx';
import { showResource } from '../state/panels.ts';
import styles from './resource.module.css';

const NAME_LENGTH = 200;

/** A link to a resource, by its label if it has one. */
export function ResourceName({ term, text = term.label }: { term: TermView; text?: string }): ReactNode {
  return (
    <button
      type="button"
      className={styles.name}
      title={term.short ?? term.value}
      onClick={() => showResource(term.key)}
    >
      {text ? <bdi>{text.slice(0, NAME_LENGTH)}</bdi> : <Term term={term} wrap={term.kind === 'triple'} />}
    </button>
  );
}

/** A class expression, whose names are links. */
export function Expression({ pieces }: { pieces: readonly ShownPiece[] }): ReactNode {
  return (
    <span className={styles.expression}>
      {pieces.map(({ text, term, isKeyword }, at) =>
        term && term.kind !== 'literal' ? (
          // biome-ignore lint/suspicious/noArrayIndexKey: the pieces have no other identity
          <ResourceName key={at} term={term} text={text} />
        ) : (
          // biome-ignore lint/suspicious/noArrayIndexKey: as above
          <span key={at} className={isKeyword ? styles.keyword : undefined}>
            {text}
          </span>
        ),
      )}
    </span>
  );
}

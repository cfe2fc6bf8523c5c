import type { ReactNode } from 'react';
import type { ShownTerm } from '../../resources/differences/wording.ts';
import styles from './differences.module.css';

/** A note that is not the same as `beside`'s is marked too. */
export function TermWords({ term: { words, note }, beside }: { term: ShownTerm; beside?: ShownTerm }): ReactNode {
  const isNoteChanged = beside !== undefined && beside.note !== note;
  return (
    <>
      <bdi>
        {words.map(({ text, isChanged }, at) =>
          // biome-ignore lint/suspicious/noArrayIndexKey: the runs have no other identity
          isChanged ? <mark key={at}>{text}</mark> : text,
        )}
      </bdi>
      {note && ' '}
      {note && <bdi className={styles.note}>{isNoteChanged ? <mark>{note}</mark> : note}</bdi>}
    </>
  );
}

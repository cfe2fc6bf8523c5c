import type { ReactNode } from 'react';
import { localName } from '../../rdf/prefixes.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { Term } from '../kit/term.tsx';
import styles from './preview.module.css';

/** A value in a preview: text in full, and a resource by both its label and its name. */
export function TermWithLabel({ term }: { term: TermView }): ReactNode {
  if (term.kind === 'literal') return <Term term={term} wrap={term.value.length < 400} />;
  return (
    <>
      {term.label && term.label !== localName(term.value) && <span className={styles.label}>{term.label}</span>}
      <Term term={{ ...term, label: undefined }} display="prefixed" />
    </>
  );
}

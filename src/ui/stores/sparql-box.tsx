import { EditorState } from '@codemirror/state';
import { sparql } from 'codemirror-lang-sparql';
import type { ReactNode } from 'react';
import { CodeEditor } from '../kit/code-editor.tsx';
import styles from './remote.module.css';

const editable = [sparql()];
const readOnly = [sparql(), EditorState.readOnly.of(true)];

interface SparqlBoxProps {
  readonly label: string;
  readonly value: string;
  /** Without it, the text can only be read. */
  readonly onChange?: (value: string) => void;
}

export function SparqlBox({ label, value, onChange }: SparqlBoxProps): ReactNode {
  const extensions = onChange ? editable : readOnly;
  return <CodeEditor label={label} value={value} onChange={onChange} extensions={extensions} className={styles.code} />;
}

import { insertNewline } from '@codemirror/commands';
import { EditorView, keymap } from '@codemirror/view';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { CodeEditor } from '../../kit/code-editor.tsx';
import styles from './cell-editor.module.css';

const EXTENSIONS = [
  EditorView.lineWrapping,
  EditorView.theme({ '.cm-gutters': { display: 'none !important' } }),
  EditorView.contentAttributes.of({ dir: 'auto' }),
  // Enter adds no line: it goes on to the cell editor, which commits.
  keymap.of([
    { key: 'Enter', run: () => true, shift: insertNewline },
    { key: 'Mod-Enter', run: () => true },
  ]),
];

interface LongTextFieldProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (text: string) => void;
}

/** Stands in for a text area, whose layout takes time with the square of a paragraph's length. */
export function LongTextField({ label, value, onChange }: LongTextFieldProps): ReactNode {
  return (
    <CodeEditor
      label={label}
      value={value}
      extensions={EXTENSIONS}
      className={styles.longText}
      // The next key may be Enter, which must find this text in the draft.
      onChange={(text) => flushSync(() => onChange(text))}
      onReady={(view) => view.focus()}
    />
  );
}

import { forEachDiagnostic, linter } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import { CircleX, TriangleAlert } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { worker } from '../../worker/client.ts';
import type { Remark } from '../../worker/sparql/sparql-assist.ts';
import { classes } from '../kit/classes.ts';
import { CodeEditor } from '../kit/code-editor.tsx';
import { useDocumentVersion } from '../state/document.ts';
import styles from './console.module.css';
import { useConsole, useRequest } from './console-state.ts';
import { EDITOR_EXTENSIONS } from './editor-extensions.ts';

type Note = Pick<Remark, 'severity' | 'message'> & { readonly line: number };

/** The first mark in words, since a tooltip can be reached only with a mouse. */
function NoteLine({ note: { severity, message, line } }: { note: Note }): ReactNode {
  const Icon = severity === 'error' ? CircleX : TriangleAlert;
  return (
    <p className={classes(styles.note, styles[severity])}>
      <Icon aria-hidden />
      <span>
        Line {line}: {message}
      </span>
    </p>
  );
}

export function QueryEditor(): ReactNode {
  const { text, connection, unionDefaultGraph } = useRequest();
  const version = useDocumentVersion();
  const [note, setNote] = useState<Note>();
  const isSaidBelow = useConsole(({ output }) => {
    if (!note || !output) return false;
    if (output.kind === 'error') return output.text.includes(note.message);
    const said =
      output.kind === 'plan' ? output.plan.warnings : [output.summary?.caution, ...(output.summary?.warnings ?? [])];
    return said.some((one) => one?.includes(note.message));
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new linter checks again, which these changes call for
  const extensions = useMemo(
    () => [
      EDITOR_EXTENSIONS,
      linter((view) => worker.sparql.check({ ...useRequest.getState(), text: view.state.doc.toString() }), {
        delay: 400,
      }),
      EditorView.updateListener.of(({ state }) => {
        let first: Note | undefined;
        forEachDiagnostic(state, ({ severity, message }, from) => {
          first ??= {
            severity: severity === 'error' ? severity : 'warning',
            message,
            line: state.doc.lineAt(from).number,
          };
        });
        setNote((old) => (old?.message === first?.message && old?.line === first?.line ? old : first));
      }),
    ],
    [version, connection, unionDefaultGraph],
  );

  return (
    <div className={styles.editorBox}>
      <CodeEditor
        label="SPARQL query"
        value={text}
        onChange={(typed) => useRequest.setState({ text: typed })}
        extensions={extensions}
        className={styles.editor}
      />
      {note && !isSaidBelow && <NoteLine note={note} />}
    </div>
  );
}

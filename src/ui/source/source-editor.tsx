import { json } from '@codemirror/lang-json';
import { xml } from '@codemirror/lang-xml';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension, Prec, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { turtle } from 'codemirror-lang-turtle';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { Fault } from '../../formats/check.ts';
import type { Format } from '../../formats/format.ts';
import type { ProblemLine } from '../../worker/checks/problem-marks.ts';
import { CodeEditor } from '../kit/code-editor.tsx';
import styles from './source.module.css';

export interface SourceEditorProps {
  readonly text: string;
  readonly format: Format;
  readonly faults: readonly Fault[];
  /** What the checks found, in text that has no faults. */
  readonly problems?: readonly ProblemLine[];
  /** The cursor goes to this fault whenever it is another object. */
  readonly shown?: Fault;
  /** The cursor goes to this line once it is known, unless the user has moved it by then. */
  readonly startLine?: number;
  /** Absent for an excerpt, which cannot be edited. */
  readonly onChange?: (text: string) => void;
  /** Ctrl+Enter. */
  readonly onSubmit?: () => void;
  readonly firstLine?: number;
}

const marks = EditorView.theme({
  '.cm-lintRange-error': {
    backgroundImage: 'none',
    backgroundColor: 'var(--danger-bg)',
    textDecoration: 'underline wavy var(--danger)',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '.cm-lintRange-warning': { backgroundImage: 'none', textDecoration: 'underline wavy var(--warning)' },
  '.cm-lintRange-info': { backgroundImage: 'none', textDecoration: 'underline dotted var(--accent)' },
  '.cm-diagnostic': { whiteSpace: 'pre-line' },
  '.cm-line.cm-activeLine': { backgroundColor: 'color-mix(in srgb, var(--accent) 9%, transparent)' },
  '.cm-gutter-lint': { width: '14px' },
  '.cm-gutter-lint .cm-gutterElement': { padding: '6px 0 0 5px' },
  '.cm-lint-marker-error, .cm-lint-marker-warning, .cm-lint-marker-info': {
    content: 'normal',
    width: '8px',
    height: '8px',
    borderRadius: '50%',
    background: 'var(--danger)',
  },
  '.cm-lint-marker.cm-lint-marker-warning': { background: 'var(--warning)' },
  '.cm-lint-marker.cm-lint-marker-info': { background: 'var(--accent)' },
});

function languageOf(format: Format): Extension {
  if (format === 'rdfxml' || format === 'html') return xml();
  return format === 'jsonld' || format === 'rdfjson' ? json() : turtle();
}

/** The word at the fault, or the character before it where the fault is something missing at the end of a line. */
function rangeOf({ line = 1, column = 1 }: Fault, text: Text, firstLine: number): { from: number; to: number } {
  const { from, to, text: content } = text.line(Math.max(1, Math.min(line - firstLine + 1, text.lines)));
  const start = Math.min(from + column - 1, to);
  const length = /^(?:\s|\S{1,80})/.exec(content.slice(start - from))?.[0].length ?? 0;
  return { from: length === 0 ? Math.max(from, start - 1) : start, to: start + length };
}

export function SourceEditor(props: SourceEditorProps): ReactNode {
  const { text, format, faults, problems, shown, startLine, onChange, firstLine = 1 } = props;
  const [view, setView] = useState<EditorView>();
  const submit = useRef(props.onSubmit);
  useEffect(() => {
    submit.current = props.onSubmit;
  });
  const isReadOnly = !onChange;

  const extensions = useMemo(() => {
    const run = (): boolean => {
      submit.current?.();
      return true;
    };
    return [
      languageOf(format),
      lintGutter(),
      highlightActiveLine(),
      search({ top: true }),
      marks,
      EditorView.lineWrapping,
      Prec.high(keymap.of([{ key: 'Mod-Enter', run }, ...searchKeymap])),
      EditorState.readOnly.of(isReadOnly),
      lineNumbers({ formatNumber: (line) => String(line + firstLine - 1) }),
    ];
  }, [format, isReadOnly, firstLine]);

  useEffect(() => {
    if (!view) return;
    const diagnostics = faults.map(
      (fault): Diagnostic => ({
        ...rangeOf(fault, view.state.doc, firstLine),
        severity: 'error',
        message: fault.message,
      }),
    );
    for (const { line, level, text: message } of problems ?? []) {
      if (line > view.state.doc.lines) continue;
      const { from, to, text: content } = view.state.doc.line(line);
      diagnostics.push({ from: from + content.length - content.trimStart().length, to, severity: level, message });
    }
    view.dispatch(setDiagnostics(view.state, diagnostics));
  }, [view, faults, problems, firstLine]);

  useEffect(() => {
    if (!view || !shown) return;
    const { from, to } = rangeOf(shown, view.state.doc, firstLine);
    const line = view.state.doc.lineAt(from);
    const anchor = Math.min(line.from + (shown.column ?? 1) - 1, to);
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    view.focus();
  }, [view, shown, firstLine]);

  useEffect(() => {
    if (!view || !startLine || startLine > view.state.doc.lines || view.state.selection.main.head > 0) return;
    const { from, text: content } = view.state.doc.line(startLine);
    const anchor = from + content.length - content.trimStart().length;
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    if (document.activeElement?.matches('body, [aria-pressed]')) view.focus();
  }, [view, startLine]);

  return (
    <CodeEditor
      label="Source text"
      value={text}
      onChange={onChange}
      extensions={extensions}
      onReady={setView}
      className={styles.editor}
    />
  );
}

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';

const theme = EditorView.theme({
  '&': { height: '100%', backgroundColor: 'var(--bg)', color: 'var(--text)', fontSize: '12.5px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.55' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { backgroundColor: 'var(--bg-subtle)', color: 'var(--text-muted)', border: 'none' },
  '.cm-tooltip, .cm-panels': {
    backgroundColor: 'var(--bg-raised)',
    color: 'var(--text)',
    borderColor: 'var(--border)',
  },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { backgroundColor: 'var(--bg-selected)', color: 'var(--text)' },
  '.cm-panel.cm-search label': { display: 'inline-flex', alignItems: 'center', fontSize: '12px' },
  '.cm-button, .cm-textfield': {
    background: 'var(--bg)',
    color: 'var(--text)',
    border: '1px solid var(--border-strong)',
    borderRadius: '4px',
    fontSize: '12px',
  },
  '.cm-searchMatch, .cm-searchMatch-selected': { backgroundColor: 'var(--highlight)' },
  // Syntax colours are too faint on a match's background.
  '.cm-searchMatch span': { color: 'var(--text)' },
  '.cm-foldPlaceholder': { backgroundColor: 'var(--bg-hover)', color: 'var(--text-muted)', border: 'none' },
  '.cm-placeholder': { color: 'var(--text-muted)' },
});

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.meta], color: 'var(--term-blank)' },
  { tag: [tags.url, tags.namespace, tags.propertyName, tags.tagName], color: 'var(--term-iri)' },
  { tag: tags.string, color: 'var(--success)' },
  { tag: [tags.number, tags.bool, tags.null, tags.attributeName], color: 'var(--term-typed)' },
  // A line could otherwise wrap between the question mark and the name.
  // Under 'nowrap', Firefox would turn a space typed after a variable into a no-break space.
  { tag: tags.variableName, color: 'var(--term-triple)', whiteSpace: 'pre' },
  { tag: tags.comment, color: 'var(--text-muted)', fontStyle: 'italic' },
]);

/** Left to itself, Chromium carries the colour of replaced text over in a `style` attribute, which our policy forbids. */
const plainReplacing = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    const range = getSelection()?.getRangeAt(0);
    const { from, to, empty } = view.state.selection.main;
    if (inputType !== 'insertText' || !data || isComposing || view.state.readOnly || empty || !range) return false;
    // The editor hears of a new selection a moment late.
    if (view.posAtDOM(range.startContainer, range.startOffset) !== from) return false;
    if (view.posAtDOM(range.endContainer, range.endOffset) !== to) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

const callerExtensions = new Compartment();

export interface CodeEditorProps {
  /** The accessible name of its textbox. */
  readonly label: string;
  readonly value: string;
  readonly onChange?: (value: string) => void;
  /** The language, linting, keys and so on. Keep it stable between renders. */
  readonly extensions?: Extension;
  readonly onReady?: (view: EditorView) => void;
  readonly className?: string;
}

/** CodeMirror in the app's colours. Import it only from code that is loaded on first use. */
export function CodeEditor({ label, value, onChange, extensions, onReady, className }: CodeEditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  /** The text that the editor holds, so that an echo of the user's typing is not written back. */
  const held = useRef(value);
  const changed = useEffectEvent((text: string) => onChange?.(text));
  const ready = useEffectEvent((editor: EditorView) => onReady?.(editor));

  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current as HTMLElement,
      state: EditorState.create({
        doc: held.current,
        extensions: [
          callerExtensions.of([]),
          lineNumbers(),
          history(),
          bracketMatching(),
          keymap.of([...defaultKeymap, ...historyKeymap]),
          syntaxHighlighting(colours),
          theme,
          plainReplacing,
          EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
          EditorView.updateListener.of((update) => {
            if (!update.docChanged || !update.transactions.some((step) => !step.isUserEvent('replace.outside'))) return;
            held.current = update.state.doc.toString();
            changed(held.current);
          }),
        ],
      }),
    });
    view.current = editor;
    ready(editor);
    return () => editor.destroy();
  }, [label]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new label makes a new editor, which needs them too
  useEffect(() => {
    view.current?.dispatch({ effects: callerExtensions.reconfigure(extensions ?? []) });
  }, [extensions, label]);

  useEffect(() => {
    if (!view.current || value === held.current) return;
    held.current = value;
    const changes = { from: 0, to: view.current.state.doc.length, insert: value };
    view.current.dispatch({ changes, userEvent: 'replace.outside' });
  }, [value]);

  return <div ref={parent} className={className} />;
}

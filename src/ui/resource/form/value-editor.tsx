import { Check, CloudDownload, Plus, Type, X } from 'lucide-react';
import {
  type FocusEvent,
  type KeyboardEvent,
  lazy,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { TermKey } from '../../../rdf/terms.ts';
import type { FormInput, FormInputKind } from '../../../resources/form/form-input.ts';
import { describeError } from '../../../task/problem.ts';
import { worker } from '../../../worker/client.ts';
import type { ShownField } from '../../../worker/resources/form-view.ts';
import { IconButton } from '../../kit/button.tsx';
import { showDialog } from '../../kit/dialog-host.tsx';
import { useAnswer } from '../../kit/use-answer.ts';
import { beforeSave } from '../../save/before-save.ts';
import { isDialogOpen } from '../../state/focus.ts';
import { reportError } from '../../state/notices.ts';
import { usePanels } from '../../state/panels.ts';
import { revealResource } from '../../state/reveal.ts';
import styles from './editor.module.css';
import { TextTags } from './text-tags.tsx';
import { type EditorOption, useOptions } from './use-options.tsx';

const FetchLinkDialog = lazy(async () => ({ default: (await import('./fetch-link-dialog.tsx')).FetchLinkDialog }));

const KINDS: Readonly<Record<FormInputKind, readonly [name: string, placeholder: string]>> = {
  text: ['Text', ''],
  link: ['Link', 'A label or an IRI'],
  expression: ['Expression', 'A class, or: property some class'],
  node: ['Blank node', 'Its type, if it has one'],
  list: ['List', 'Enter starts an empty list'],
};

interface ValueEditorProps {
  readonly label: string;
  readonly field: ShownField;
  readonly initial: FormInput;
  readonly onCommit: (input: FormInput) => Promise<void>;
  /** `hasFocus` is false when the user has already gone elsewhere. */
  readonly onClose: (hasFocus: boolean) => void;
}

export function ValueEditor({ label, field, initial, onCommit, onClose }: ValueEditorProps): ReactNode {
  const [input, setInput] = useState(initial);
  const [caret, setCaret] = useState(initial.text.length);
  const [refusal, setRefusal] = useState<string>();
  const frame = useRef<HTMLFieldSetElement>(null);
  const area = useRef<HTMLTextAreaElement>(null);
  /** Set from the moment that the edit is sent or cancelled, so that losing the focus does not send it again. */
  const ending = useRef<Promise<boolean>>(undefined);
  const nextCaret = useRef<number | undefined>(initial.text.length);
  const { kind, text } = input;
  const before = kind === 'expression' ? text.slice(0, caret) : text;
  const isUntouched = JSON.stringify(input) === JSON.stringify(initial);
  const { subject, predicate, pickFrom, choices } = field;
  const isQuiet = !choices && (isUntouched || kind === 'text');
  const { value: offered } = useAnswer(
    () => (isQuiet ? undefined : worker.resource.suggest({ subject, predicate, pickFrom, choices }, kind, before)),
    [kind, before, isQuiet],
  );

  useLayoutEffect(() => {
    if (nextCaret.current === undefined) return;
    area.current?.focus();
    area.current?.setSelectionRange(kind === 'link' ? 0 : nextCaret.current, nextCaret.current);
    nextCaret.current = undefined;
  });

  function change(part: Partial<FormInput>): void {
    setRefusal(undefined);
    setInput({ ...input, ...part });
  }

  const close = (): void =>
    onClose(frame.current?.matches(':focus-within') || document.activeElement === document.body);

  async function send(chosen: FormInput): Promise<boolean> {
    const isIdle = chosen === input && isUntouched && kind !== 'node' && kind !== 'list';
    try {
      if (!isIdle) await onCommit(chosen);
    } catch (error) {
      ending.current = undefined;
      if (frame.current) setRefusal(describeError(error));
      else reportError(error);
      return false;
    }
    close();
    return true;
  }

  /** Resolves to whether the document now has the value. */
  function commit(chosen: FormInput = input): Promise<boolean> {
    ending.current ??= send(chosen);
    return ending.current;
  }

  useEffect(() => {
    const keep = async (): Promise<boolean> => (isUntouched && !ending.current) || commit();
    beforeSave.add(keep);
    return () => void beforeSave.delete(keep);
  });

  async function fetchOne(): Promise<void> {
    const { trail, position } = usePanels.getState();
    const key = await showDialog<TermKey>((done) => <FetchLinkDialog keywords={text.trim()} onClose={done} />);
    if (key === undefined) return;
    await commit({ kind: 'link', text, key });
    // Merging took the table, and the form with it, to the fetched rows.
    await revealResource(trail[position]);
  }

  // Offers for an older text would complete the wrong part of this one.
  const offers = offered?.text === before ? offered : undefined;
  const matches = (offers?.matches ?? []).map(
    ({ name, note, key, insert, from }): EditorOption => ({
      id: key ?? name,
      text: name,
      note,
      choose() {
        if (insert === undefined) return void commit({ ...input, key });
        const head = `${text.slice(0, from)}${insert} `;
        nextCaret.current = head.length;
        setCaret(head.length);
        change({ text: head + text.slice(caret).trimStart() });
      },
    }),
  );
  const other = (name: string, icon: ReactNode, choose: () => void): EditorOption => ({
    id: name,
    text: name,
    icon,
    choose,
  });
  const others = [
    other(`Create “${text.trim()}”`, <Plus aria-hidden />, () => commit({ kind: 'link', text, creates: true })),
    other(`Fetch “${text.trim()}”…`, <CloudDownload aria-hidden />, () => fetchOne().catch(reportError)),
    other('Keep it as text', <Type aria-hidden />, () => commit({ kind: 'text', text, language: field.languages[0] })),
  ];
  const options = useOptions(text, offers?.isName && before === text ? [...matches, ...others] : matches);

  function onAreaKey(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing || options.handleKey(event)) return;
    if (event.key !== 'Tab' || event.shiftKey || kind !== 'expression' || /\s$/.test(before) || !matches[0]) return;
    event.preventDefault();
    (options.active ?? matches[0]).choose();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.nativeEvent.isComposing) return;
    if (event.key === 'Escape') {
      ending.current ??= Promise.resolve(true);
      close();
    } else if (event.key === 'Enter' && !event.shiftKey && !(event.target instanceof HTMLButtonElement)) void commit();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Text is kept when the user turns elsewhere. A half-typed link or expression waits for them. */
  function onBlur({ currentTarget, relatedTarget }: FocusEvent): void {
    if (currentTarget.contains(relatedTarget) || !document.hasFocus() || isDialogOpen() || ending.current) return;
    if (isUntouched || (text === '' && initial.text === '')) onClose(false);
    else if (kind === 'text') void commit();
  }

  return (
    <fieldset ref={frame} aria-label={`${label}, being edited`} className={styles.editor} {...{ onKeyDown, onBlur }}>
      <textarea
        ref={area}
        {...options.fieldProps}
        aria-label={label}
        aria-invalid={refusal !== undefined}
        rows={1}
        dir="auto"
        lang={input.language?.split('--')[0] || undefined}
        spellCheck={kind === 'text'}
        placeholder={KINDS[kind][1]}
        readOnly={kind === 'list'}
        value={text}
        onChange={({ target }) => {
          setCaret(target.selectionStart);
          change({ text: target.value });
        }}
        onSelect={({ currentTarget }) => setCaret(currentTarget.selectionEnd)}
        onKeyDown={onAreaKey}
      />
      {refusal && (
        <p role="alert" className={styles.refusal}>
          {refusal}
        </p>
      )}
      {options.list}
      <div className={styles.controls}>
        {kind === 'text' && <TextTags input={input} languages={field.languages} onChange={change} />}
        <select
          aria-label="Kind of value"
          value={kind}
          onChange={({ target }) => change({ kind: target.value as FormInputKind })}
        >
          {Object.entries(KINDS).map(([value, [name]]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
        <span className={styles.buttons}>
          <IconButton icon={X} label="Cancel (Escape)" onPress={close} />
          <IconButton icon={Check} variant="primary" label="Done (Enter)" onPress={() => commit()} />
        </span>
      </div>
    </fieldset>
  );
}

import { Plus } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { describeError, Problem } from '../../task/problem.ts';
import { worker, workerForThisDocument } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useAddRow } from '../state/add-row.ts';
import { isOpening, useDocument, useDocumentVersion } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { followRow, revealRow } from '../state/reveal.ts';
import { COLUMNS, useColumnCount } from '../state/table.ts';
import { TermField } from '../terms/term-field.tsx';
import { withLinkSettled } from '../terms/with-link-settled.tsx';
import { tellOfExtras } from './actions/outcome.ts';
import styles from './add-row.module.css';

const PREDICATE = 1;
const OBJECT = 2;

export function AddRow(): ReactNode {
  const { texts, language, focus } = useAddRow();
  const version = useDocumentVersion();
  const predicate = texts[PREDICATE];
  const usual = useAnswer(
    () => (predicate && version !== undefined ? worker.edit.usualLanguage(predicate) : undefined),
    [predicate, version],
  ).value;
  const columnCount = useColumnCount();
  const isLoading = useDocument(isOpening);
  const form = useRef<HTMLFormElement>(null);
  /** The fields typed in since the last triple was sent, even if to the same text. */
  const retyped = useRef(new Set<number>());
  const [refusal, setRefusal] = useState<{ texts: readonly string[]; position: number; message: string }>();

  useLayoutEffect(() => {
    if (!focus) return;
    const field = form.current?.querySelectorAll('input')[focus.position];
    field?.focus();
    field?.select();
    useAddRow.setState({ focus: undefined });
  }, [focus]);

  async function add(): Promise<void> {
    const refuse = (position: number, message: string): void => {
      if (useAddRow.getState().texts !== texts) {
        notify(`“${texts.join(' ').trim()}” was not added. ${message}`, 'error');
        return;
      }
      form.current?.querySelectorAll('input')[position]?.focus();
      setRefusal({ texts, position, message });
    };
    const typed = new Set<number>();
    retyped.current = typed;
    // The focus moves now and not once the triple is stored, by when the next one may be half typed.
    if (document.activeElement instanceof HTMLInputElement) useAddRow.setState({ focus: { position: PREDICATE } });
    try {
      const calls = workerForThisDocument();
      const outcome = await withLinkSettled({ text: texts[OBJECT], language }, (object) =>
        calls.edit.add(texts.slice(0, columnCount), object),
      );
      const { count, row } = outcome;
      if (count === 0) {
        refuse(OBJECT, 'That would be a duplicate: the triple is already in the document.');
        await followRow(row);
        return;
      }
      useAddRow.setState({ given: texts });
      // The subject stays for the next fact about it. Whatever was typed while this one was being stored stays too.
      const isSpent = (at: number): boolean => (at === PREDICATE || at === OBJECT) && !typed.has(at);
      if (retyped.current === typed) {
        useAddRow.setState((state) => ({ texts: state.texts.map((text, at) => (isSpent(at) ? '' : text)) }));
      }
      tellOfExtras(outcome);
      if (!(await followRow(row)) && row !== undefined) {
        notify('The triple was added, but the filters hide it.', 'info', {
          label: 'Show it',
          run: () => revealRow(row),
        });
      }
    } catch (error) {
      const position = COLUMNS.findIndex((name) => error instanceof Problem && error.details.code === name);
      refuse(position < 0 ? OBJECT : position, describeError(error));
    }
  }

  return (
    <form
      ref={form}
      className={styles.row}
      onBlur={() => setRefusal(undefined)}
      onKeyDown={({ key }) => key === 'Escape' && setRefusal(undefined)}
      onSubmit={(event) => {
        event.preventDefault();
        void add();
      }}
    >
      {COLUMNS.slice(0, columnCount).map((name, position) => (
        <TermField
          key={name}
          label={`New ${name}`}
          placeholder={`New ${name}`}
          position={name}
          slot={position === OBJECT && /^(a|rdf:type)$/.test(texts[PREDICATE].trim()) ? 'class' : name}
          help={position < OBJECT ? 'start' : 'end'}
          disabled={isLoading}
          value={texts[position]}
          predicate={position === OBJECT ? predicate : undefined}
          language={position === OBJECT ? language : undefined}
          refusal={refusal?.texts === texts && refusal.position === position ? refusal.message : undefined}
          onInput={() => retyped.current.add(position)}
          onChange={(text) => useAddRow.setState((state) => ({ texts: state.texts.with(position, text) }))}
        />
      ))}
      <input
        aria-label="Language of new text"
        title="Language of new text. Left empty, it is the predicate’s usual one."
        placeholder={`@${usual ?? 'lang'}`}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        disabled={isLoading}
        value={language}
        onChange={({ target }) => useAddRow.setState({ language: target.value })}
      />
      <Button type="submit" icon={Plus} isDisabled={isLoading}>
        Add triple
      </Button>
    </form>
  );
}

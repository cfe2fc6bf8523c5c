import { Plus } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { describeError, Problem } from '../../task/problem.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import styles from './add-row.module.css';
import { useAddRow } from './add-row-state.ts';
import { followRow, revealRow } from './reveal.ts';
import { COLUMNS, useColumnCount } from './table-state.ts';
import { TermField } from './term-field.tsx';

const OBJECT = 2;

export function AddRow(): ReactNode {
  const { texts, focus } = useAddRow();
  const columnCount = useColumnCount();
  const isLoading = useDocument(({ status }) => status?.loading);
  const form = useRef<HTMLFormElement>(null);
  const [refusal, setRefusal] = useState<{ texts: readonly string[]; position: number; message: string }>();

  useEffect(() => {
    if (!focus) return;
    const field = form.current?.querySelectorAll('input')[focus.position];
    field?.focus();
    field?.select();
    useAddRow.setState({ focus: undefined });
  }, [focus]);

  async function add(): Promise<void> {
    const refuse = (position: number, message: string): void => {
      setRefusal({ texts, position, message });
      form.current?.querySelectorAll('input')[position]?.focus();
    };
    try {
      const { count, row } = await worker.edit.add(texts.slice(0, columnCount));
      if (count === 0) {
        refuse(OBJECT, 'That would be a duplicate: the triple is already in the document.');
        await followRow(row);
        return;
      }
      // The subject stays for the next fact about it. Whatever was typed while this one was being stored stays too.
      if (useAddRow.getState().texts === texts) {
        const isTyping = form.current?.contains(document.activeElement) && document.activeElement?.tagName === 'INPUT';
        useAddRow.setState({ texts: [texts[0], '', '', texts[3]], focus: isTyping ? { position: 1 } : undefined });
      }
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
          slot={position === OBJECT && /^(a|rdf:type)$/.test(texts[1].trim()) ? 'class' : name}
          help={position < OBJECT ? 'start' : 'end'}
          disabled={isLoading}
          value={texts[position]}
          refusal={refusal?.texts === texts && refusal.position === position ? refusal.message : undefined}
          onChange={(text) => useAddRow.setState((state) => ({ texts: state.texts.with(position, text) }))}
        />
      ))}
      <Button type="submit" icon={Plus} isDisabled={isLoading}>
        Add triple
      </Button>
    </form>
  );
}

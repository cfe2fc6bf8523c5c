import { type ReactNode, useId, useState } from 'react';
import { describeError } from '../../../task/problem.ts';
import { plural } from '../../../text/plural.ts';
import { worker } from '../../../worker/client.ts';
import type { TableSelection } from '../../../worker/table/table-state.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Field } from '../../kit/parts.tsx';
import { sizeOf } from '../../state/ranges.ts';
import { COLUMNS } from '../../state/table.ts';
import { TermField } from '../../terms/term-field.tsx';
import styles from './dialogs.module.css';
import { announce } from './outcome.ts';

export function DuplicateDialog({ selection, onClose }: { selection: TableSelection; onClose: () => void }): ReactNode {
  const formId = useId();
  const [position, setPosition] = useState(0);
  const [text, setText] = useState('');
  const [refusal, setRefusal] = useState<string>();

  async function duplicate(): Promise<void> {
    try {
      const outcome = await worker.edit.duplicate(selection, position, text);
      onClose();
      await announce('Added', outcome);
    } catch (error) {
      setRefusal(describeError(error));
    }
  }

  return (
    <Dialog
      title={`Duplicate ${plural(sizeOf(selection.ranges), 'row')}`}
      onClose={onClose}
      footer={
        <>
          <Button onPress={onClose}>Cancel</Button>
          <Button variant="primary" type="submit" form={formId}>
            Duplicate
          </Button>
        </>
      }
    >
      <form
        id={formId}
        className={styles.stack}
        onSubmit={(event) => {
          event.preventDefault();
          void duplicate();
        }}
      >
        <Field label="The copies get another" hint="A graph holds each triple once, so the copies must differ.">
          <select value={position} onChange={({ target }) => setPosition(Number(target.value))}>
            {COLUMNS.map((name, at) => (
              <option key={name} value={at}>
                {name}
              </option>
            ))}
          </select>
        </Field>
        <TermField
          autoFocus
          label={`The copies' ${COLUMNS[position]}`}
          placeholder={`The copies' ${COLUMNS[position]}`}
          position={COLUMNS[position]}
          help="inline"
          value={text}
          refusal={refusal}
          onChange={(typed) => {
            setText(typed);
            setRefusal(undefined);
          }}
        />
      </form>
    </Dialog>
  );
}

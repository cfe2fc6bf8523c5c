import { type ReactNode, useId, useState } from 'react';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';
import styles from './pick-dialog.module.css';

export interface PickOption<T> {
  readonly value: T;
  readonly label: string;
  readonly detail: string;
}

interface PickDialogProps<T> {
  readonly title: string;
  readonly question: string;
  readonly action: string;
  /** The first is chosen to begin with. */
  readonly options: readonly PickOption<T>[];
  readonly onClose: (value?: T) => void;
}

/** Asks for one of a list. */
export function PickDialog<T>({ title, question, action, options, onClose }: PickDialogProps<T>): ReactNode {
  const id = useId();
  const [chosen, setChosen] = useState(0);
  return (
    <Dialog
      title={title}
      wide
      onClose={() => onClose()}
      footer={
        <>
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button variant="primary" type="submit" form={id}>
            {action}
          </Button>
        </>
      }
    >
      <form
        id={id}
        onSubmit={(event) => {
          event.preventDefault();
          onClose(options[chosen].value);
        }}
      >
        <fieldset className={styles.options}>
          <legend>{question}</legend>
          {options.map(({ label, detail }, at) => (
            <label key={`${label} ${detail}`}>
              <input
                type="radio"
                name={id}
                autoFocus={at === 0}
                checked={at === chosen}
                onChange={() => setChosen(at)}
              />
              <bdi>{label}</bdi> <span>{detail}</span>
            </label>
          ))}
        </fieldset>
      </form>
    </Dialog>
  );
}

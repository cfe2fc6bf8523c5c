import { type AriaAttributes, type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import styles from './editor.module.css';

export interface EditorOption {
  readonly id: string;
  readonly icon?: ReactNode;
  readonly text: string;
  readonly note?: string;
  readonly choose: () => void;
}

interface OptionList {
  readonly list: ReactNode;
  readonly active?: EditorOption;
  readonly fieldProps: AriaAttributes;
  /** Returns whether the key was used. */
  readonly handleKey: (event: KeyboardEvent) => boolean;
}

/** Options under a field. None is active until an arrow key picks one for this `text`, so Enter takes what was typed. */
export function useOptions(text: string, options: readonly EditorOption[]): OptionList {
  const id = useId();
  const [picked, setPicked] = useState<{ text: string; id: string }>();
  const active = picked?.text === text ? options.findIndex((option) => option.id === picked.id) : -1;
  const { length } = options;

  function handleKey(event: KeyboardEvent): boolean {
    if (length > 0 && (event.key === 'ArrowDown' || event.key === 'ArrowUp')) {
      const next = event.key === 'ArrowDown' ? active + 1 : Math.max(active, 0) + length - 1;
      setPicked({ text, id: options[next % length].id });
    } else if (active >= 0 && event.key === 'Enter') options[active].choose();
    else return false;
    event.preventDefault();
    return true;
  }

  const list = length > 0 && (
    <div id={id} role="listbox" aria-label="Suggestions" className={styles.options}>
      {options.map((option, at) => (
        <div
          key={option.id}
          id={`${id}-${at}`}
          role="option"
          tabIndex={-1}
          aria-selected={at === active}
          ref={(element) => (at === active ? element?.scrollIntoView({ block: 'nearest' }) : undefined)}
          onMouseDown={(event) => {
            // The field keeps the focus.
            event.preventDefault();
            option.choose();
          }}
        >
          {option.icon}
          <bdi>{option.text}</bdi> {option.note && <small>{option.note}</small>}
        </div>
      ))}
    </div>
  );
  const fieldProps: AriaAttributes = {
    'aria-autocomplete': 'list',
    'aria-controls': length > 0 ? id : undefined,
    'aria-activedescendant': active >= 0 ? `${id}-${active}` : undefined,
  };
  return { list, active: options[active], fieldProps, handleKey };
}

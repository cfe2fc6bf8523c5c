import { type AriaAttributes, type KeyboardEvent, useId, useState } from 'react';
import type { Completion, CompletionSlot } from '../../document/edit/completion.ts';
import { worker } from '../../worker/client.ts';
import { useAnswer } from '../kit/use-answer.ts';

export interface Suggesting {
  readonly id: string;
  readonly completions: readonly Completion[];
  readonly shortfall?: string;
  /** -1 until an arrow key picks one, so that Enter commits what was typed. */
  readonly active: number;
  readonly accept: (completion: Completion) => void;
  readonly fieldProps: AriaAttributes;
  /** Returns whether the key was used. */
  readonly handleKey: (event: KeyboardEvent) => boolean;
}

/** Completion for a text field. No `slot` turns it off. */
export function useSuggestions(
  text: string,
  slot: CompletionSlot | undefined,
  onAccept: (text: string) => void,
): Suggesting {
  const id = useId();
  const [picked, setPicked] = useState({ text, index: -1 });
  const [closedOn, setClosedOn] = useState<string>();
  const isOpen = slot !== undefined && closedOn !== text && text.trim() !== '';
  const { value } = useAnswer(
    (signal) => (isOpen ? worker.completion.suggest(text, slot, signal) : undefined),
    [isOpen, text, slot],
  );
  const completions = (isOpen && value?.completions) || [];
  const active = picked.text === text && picked.index < completions.length ? picked.index : -1;

  const accept = (completion: Completion): void => {
    setClosedOn(completion.text);
    onAccept(completion.text);
  };

  const handleKey = (event: KeyboardEvent): boolean => {
    const { length } = completions;
    if (length === 0) return false;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      setPicked({
        text,
        index: event.key === 'ArrowDown' ? (active + 1) % length : (Math.max(active, 0) + length - 1) % length,
      });
    } else if (active >= 0 && (event.key === 'Enter' || event.key === 'Tab')) {
      accept(completions[active]);
    } else if (active >= 0 && event.key === 'Escape') {
      setClosedOn(text);
    } else {
      return false;
    }
    event.preventDefault();
    event.stopPropagation();
    return true;
  };

  const fieldProps: AriaAttributes = {
    'aria-autocomplete': 'list',
    'aria-controls': completions.length > 0 ? id : undefined,
    'aria-activedescendant': active >= 0 ? `${id}-${active}` : undefined,
  };
  return { id, completions, shortfall: value?.shortfall, active, accept, fieldProps, handleKey };
}

import { type ComponentProps, type ReactNode, useState } from 'react';
import type { CompletionSlot } from '../../document/edit/completion.ts';
import type { Position } from '../../rdf/parse-term.ts';
import { classes } from '../kit/classes.ts';
import styles from './term-field.module.css';
import { ReadingLine, SuggestionList, useReading } from './term-help.tsx';
import { useSuggestions } from './use-suggestions.ts';

export interface TermFieldProps extends Omit<ComponentProps<'input'>, 'onChange' | 'slot'> {
  readonly label: string;
  readonly position: Position;
  readonly slot?: CompletionSlot;
  readonly value: string;
  readonly onChange: (text: string) => void;
  readonly refusal?: string;
  /** For an object: its triple's predicate as typed, and the language that the user gave for text. */
  readonly predicate?: string;
  readonly language?: string;
  /** Where the help opens: above, flush with the start or the end of the field; below it; or in the flow under it. */
  readonly help?: 'start' | 'end' | 'below' | 'inline';
}

/** A one-line field for a term, with completion and a line that shows how the text is read. */
export function TermField({
  label,
  position,
  slot,
  value,
  onChange,
  refusal,
  predicate,
  language,
  help = 'start',
  ...props
}: TermFieldProps): ReactNode {
  const [hasFocus, setHasFocus] = useState(false);
  const [isDismissed, setDismissed] = useState(false);
  const isHelping = value !== '' && (help === 'inline' || (hasFocus && !isDismissed));
  const suggesting = useSuggestions(value, isHelping && !refusal ? (slot ?? position) : undefined, onChange);
  const reading = useReading(isHelping ? { text: value, language } : undefined, position, predicate);
  return (
    <div className={classes(styles.field, styles[help])}>
      <input
        {...props}
        {...suggesting.fieldProps}
        aria-label={label}
        aria-invalid={refusal !== undefined}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        dir="auto"
        value={value}
        onChange={(event) => {
          setDismissed(false);
          onChange(event.target.value);
        }}
        onFocus={() => setHasFocus(true)}
        onBlur={() => setHasFocus(false)}
        onKeyDown={(event) => {
          if (!suggesting.handleKey(event) && event.key === 'Escape') setDismissed(true);
        }}
      />
      {(isHelping || refusal) && (
        <div className={styles.help}>
          <SuggestionList {...suggesting} />
          <ReadingLine reading={reading} refusal={refusal} />
        </div>
      )}
    </div>
  );
}

import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import type { QueryFault } from '../../search/request.ts';
import { classes } from '../kit/classes.ts';
import styles from './form.module.css';
import { submitSearch, useSearch } from './search-state.ts';

interface QueryFieldProps {
  readonly label: string;
  readonly placeholder: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly fault?: QueryFault;
  /** Shown at the end of the field. */
  readonly children?: ReactNode;
}

/** A one-line field. A fault is underlined in an invisible copy of the text that lies over it. */
export function QueryField({ label, placeholder, value, onChange, fault, children }: QueryFieldProps): ReactNode {
  const isTyping = useSearch((state) => state.isTyping);
  const messageId = useId();
  const input = useRef<HTMLInputElement>(null);
  const copy = useRef<HTMLDivElement>(null);
  const scrollAlike = (): void => {
    copy.current?.scrollTo(input.current?.scrollLeft ?? 0, 0);
  };
  useLayoutEffect(() => {
    scrollAlike();
  });
  return (
    <div className={styles.query}>
      <div className={styles.line}>
        <div className={styles.box}>
          <input
            ref={input}
            aria-label={label}
            aria-invalid={fault !== undefined}
            aria-describedby={fault && messageId}
            placeholder={placeholder}
            value={value}
            spellCheck={false}
            autoCapitalize="off"
            autoComplete="off"
            enterKeyHint="search"
            onChange={(event) => onChange(event.target.value)}
            onScroll={scrollAlike}
            onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !nativeEvent.isComposing && submitSearch()}
          />
          {fault && (
            <div ref={copy} aria-hidden className={styles.copy}>
              {value.slice(0, fault.start)}
              <u>{value.slice(fault.start, fault.end)}</u>
              {value.slice(fault.end)}
            </div>
          )}
        </div>
        {children}
      </div>
      {fault && (
        <p
          id={messageId}
          role={isTyping ? undefined : 'alert'}
          className={classes(styles.fault, isTyping && styles.early)}
        >
          <strong>
            Character {fault.start + 1}: {fault.message}
          </strong>{' '}
          {fault.hint}
        </p>
      )}
    </div>
  );
}

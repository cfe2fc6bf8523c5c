import { type ReactNode, useState } from 'react';
import type { CompletionSlot } from '../../document/edit/completion.ts';
import { type Prefixes, shrinkIri } from '../../rdf/prefixes.ts';
import { iriNamed } from '../../sheets/mapping/headers.ts';
import { SuggestionList } from '../terms/term-help.tsx';
import { useSuggestions } from '../terms/use-suggestions.ts';
import styles from './import.module.css';

interface IriFieldProps {
  readonly label: string;
  readonly slot: CompletionSlot;
  readonly prefixes: Prefixes;
  /** Text that names no IRI is passed on as typed, for the mapping's check to refuse. */
  readonly value: string | undefined;
  readonly placeholder?: string;
  readonly onChange: (iri: string | undefined) => void;
}

/** A class, property or datatype, completed from the document and the vocabularies. */
export function IriField({ label, slot, prefixes, value = '', placeholder, onChange }: IriFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const text = typed ?? shrinkIri(value, prefixes) ?? value;
  function change(next: string): void {
    setTyped(next);
    onChange(iriNamed(next.trim(), prefixes) ?? (next.trim() || undefined));
  }
  const suggesting = useSuggestions(text, typed === undefined ? undefined : slot, change);
  return (
    <div className={styles.iri}>
      <input
        {...suggesting.fieldProps}
        aria-label={label}
        aria-invalid={typed === undefined && text !== '' && !iriNamed(text, prefixes)}
        title={value}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => change(target.value)}
        onBlur={() => setTyped(undefined)}
        onKeyDown={suggesting.handleKey}
      />
      {suggesting.completions.length > 0 && (
        <div className={styles.suggestions}>
          <SuggestionList {...suggesting} />
        </div>
      )}
    </div>
  );
}

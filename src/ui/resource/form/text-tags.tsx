import { type ReactNode, useId } from 'react';
import type { FormInput } from '../../../resources/form/form-input.ts';
import styles from './editor.module.css';

const DATATYPES = ['integer', 'decimal', 'boolean', 'date', 'dateTime', 'gYear', 'anyURI'].map((name) => `xsd:${name}`);

interface TextTagsProps {
  readonly input: FormInput;
  readonly languages: readonly string[];
  readonly onChange: (part: Partial<FormInput>) => void;
}

/** A text has a language or a datatype, so typing in one clears the other. */
export function TextTags({ input, languages, onChange }: TextTagsProps): ReactNode {
  const id = useId();
  const tag = (name: 'language' | 'datatype', label: string, choices: readonly string[]): ReactNode => (
    <>
      <input
        aria-label={label}
        placeholder={name === 'language' ? 'lang' : name}
        className={styles[name]}
        list={id + name}
        autoComplete="off"
        spellCheck={false}
        value={input[name] ?? ''}
        onChange={({ target }) => onChange({ language: '', datatype: '', [name]: target.value })}
      />
      <datalist id={id + name}>
        {choices.map((choice) => (
          <option key={choice} value={choice} />
        ))}
      </datalist>
    </>
  );
  return (
    <>
      {tag('language', 'Language of the value', languages)}
      {tag('datatype', 'Datatype of the value', DATATYPES)}
    </>
  );
}

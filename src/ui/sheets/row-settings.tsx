import type { ReactNode } from 'react';
import { SKOS } from '../../rdf/namespaces.ts';
import type { SheetMapping } from '../../sheets/mapping/mapping.ts';
import type { SheetSetup } from '../../worker/sheets/sheet-import.ts';
import { Field } from '../kit/parts.tsx';
import styles from './import.module.css';
import { IriField } from './iri-field.tsx';

export interface SheetSettingsProps {
  readonly setup: SheetSetup;
  readonly onChange: (changes: Partial<SheetMapping>) => void;
}

/** What a row stands for, and how it is named. */
export function RowSettings({ setup: { mapping, prefixes }, onChange }: SheetSettingsProps): ReactNode {
  const { pattern, namespace, columns } = mapping;
  const key = /\{([^{}]*)\}/.exec(pattern ?? '')?.[1] ?? '';
  const start = pattern?.split('{')[0] || (namespace ?? prefixes[''] ?? prefixes.ex ?? 'https://example.org/');

  function changePattern(next: string): void {
    // Resources that are made for links follow the rows to their new address.
    const own = /^\w+:\/\/[^{\s]*[/#]/.exec(next)?.[0];
    onChange({ pattern: next, namespace: namespace && (own ?? namespace) });
  }

  return (
    <div className={styles.settings}>
      <Field label="Each row is a">
        <IriField
          label="Each row is a"
          placeholder="as its columns say"
          slot="class"
          prefixes={prefixes}
          value={mapping.type}
          onChange={(type) => onChange({ type })}
        />
      </Field>
      <Field label="Identified by">
        <select
          value={key}
          onChange={({ target: { value } }) =>
            onChange({ pattern: value ? `${/^(?:iri|uri)$/i.test(value) ? '' : start}{${value}}` : undefined })
          }
        >
          <option value="">Its name or title</option>
          {columns.map(({ header }) => (
            <option key={header}>{header}</option>
          ))}
        </select>
      </Field>
      {pattern === undefined ? (
        <Field label="Its IRI starts with">
          <input
            spellCheck={false}
            placeholder="as the document’s others do"
            value={namespace ?? ''}
            onChange={({ target }) => onChange({ namespace: target.value || undefined })}
          />
        </Field>
      ) : (
        <Field label="Its IRI">
          <input spellCheck={false} value={pattern} onChange={({ target }) => changePattern(target.value)} />
        </Field>
      )}
      {columns.some(({ as }) => as === 'level') && (
        <Field label="Link to the level above">
          <IriField
            label="Link to the level above"
            slot="predicate"
            prefixes={prefixes}
            value={mapping.parent ?? `${SKOS}broader`}
            onChange={(parent) => onChange({ parent })}
          />
        </Field>
      )}
    </div>
  );
}

import type { ReactNode } from 'react';
import type { BackendField, BackendForm } from '../../../fetch/presets/backend-forms.ts';
import { Checkbox, Field } from '../../kit/parts.tsx';
import type { PresetDraft } from './draft.ts';
import { ListInput } from './list-input.tsx';

interface OptionProps {
  readonly field: BackendField;
  readonly value: unknown;
  readonly onChange: (value: unknown) => void;
}

function Control({ field: { kind, choices, fallback }, value, onChange }: OptionProps): ReactNode {
  const placeholder = fallback === undefined ? undefined : String(fallback);
  if (kind === 'list') {
    const change = (values: string[]): void => onChange(values.length > 0 ? values : undefined);
    return <ListInput values={value as string[] | undefined} placeholder={placeholder} onChange={change} />;
  }
  if (choices) {
    return (
      <select value={String(value ?? fallback ?? '')} onChange={({ target }) => onChange(target.value || undefined)}>
        {fallback === undefined && <option />}
        {choices.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    );
  }
  return (
    <input
      type={kind}
      spellCheck={false}
      placeholder={placeholder}
      value={String(value ?? '')}
      onChange={({ target }) =>
        onChange(target.value === '' ? undefined : kind === 'number' ? target.valueAsNumber : target.value)
      }
    />
  );
}

interface BackendFieldsProps {
  readonly forms: readonly BackendForm[];
  readonly backend: PresetDraft['backend'];
  readonly onChange: (backend: PresetDraft['backend']) => void;
}

export function BackendFields({ forms, backend, onChange }: BackendFieldsProps): ReactNode {
  const form = forms.find(({ type }) => type === backend.type);
  return (
    <>
      <Field label="Backend" hint={form?.description}>
        <select value={backend.type} onChange={({ target }) => onChange({ type: target.value })}>
          {forms.map(({ type, title }) => (
            <option key={type} value={type}>
              {title}
            </option>
          ))}
        </select>
      </Field>
      {form?.fields.map((field) => {
        const key = `${backend.type} ${field.name}`;
        const value = backend[field.name];
        const change = (next: unknown): void => onChange({ ...backend, [field.name]: next });
        return field.kind === 'boolean' ? (
          <Checkbox key={key} checked={Boolean(value ?? field.fallback)} onChange={change}>
            <span title={field.description}>{field.title}</span>
          </Checkbox>
        ) : (
          <Field key={key} label={field.title} hint={field.description}>
            <Control field={field} value={value} onChange={change} />
          </Field>
        );
      })}
    </>
  );
}

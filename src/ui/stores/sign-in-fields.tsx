import type { ReactNode } from 'react';
import type { Credentials } from '../../net/connection.ts';
import { Field } from '../kit/parts.tsx';
import styles from './remote.module.css';

interface Method {
  readonly label: string;
  readonly empty: Credentials;
  readonly fields: readonly (readonly [name: string, label: string, isSecret: boolean])[];
}

export const SIGN_IN: Readonly<Record<Credentials['type'], Method>> = {
  basic: {
    label: 'User name and password',
    empty: { type: 'basic', user: '', password: '' },
    fields: [
      ['user', 'User name', false],
      ['password', 'Password', true],
    ],
  },
  bearer: { label: 'Bearer token', empty: { type: 'bearer', token: '' }, fields: [['token', 'Token', true]] },
  apikey: {
    label: 'Elasticsearch API key',
    empty: { type: 'apikey', key: '' },
    fields: [['key', 'Encoded key', true]],
  },
  parameter: {
    label: 'Query parameter',
    empty: { type: 'parameter', name: '', value: '' },
    fields: [
      ['name', 'Parameter', false],
      ['value', 'Value', true],
    ],
  },
};

interface SignInFieldsProps {
  readonly value: Credentials | undefined;
  readonly onChange: (value: Credentials | undefined) => void;
}

export function SignInFields({ value, onChange }: SignInFieldsProps): ReactNode {
  const choose = (type: string): void => onChange(type ? SIGN_IN[type as Credentials['type']].empty : undefined);
  return (
    <>
      <Field label="Sign in with" hint={value && 'Kept unencrypted in this browser, and sent only to this host.'}>
        <select value={value?.type ?? ''} onChange={({ target }) => choose(target.value)}>
          <option value="">Nothing</option>
          {Object.entries(SIGN_IN).map(([type, { label }]) => (
            <option key={type} value={type}>
              {label}
            </option>
          ))}
        </select>
      </Field>
      {value && (
        <div className={styles.columns}>
          {SIGN_IN[value.type].fields.map(([name, label, isSecret]) => (
            <Field key={name} label={label}>
              <input
                type={isSecret ? 'password' : 'text'}
                autoComplete="off"
                required={name !== 'password'}
                value={(value as Record<string, string>)[name]}
                onChange={({ target }) => onChange({ ...value, [name]: target.value })}
              />
            </Field>
          ))}
        </div>
      )}
    </>
  );
}

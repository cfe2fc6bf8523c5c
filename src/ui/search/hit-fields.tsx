import type { ReactNode } from 'react';
import type { HitFields } from '../../search/request.ts';
import { plural } from '../../text/plural.ts';
import styles from './hits.module.css';

export const FIELD_NAMES: ReadonlyMap<keyof HitFields, string> = new Map([
  ['class', 'Classes'],
  ['predicate', 'Predicates'],
  ['ontology', 'Ontologies'],
  ['domain', 'Domain'],
  ['formats', 'Format'],
  ['updated', 'Date'],
  ['explicit_content_size', 'Size'],
  ['explicit_content_length', 'Length'],
]);

function textOf(fields: HitFields, name: keyof HitFields, names: ReadonlyMap<string, string>): string | undefined {
  const value = fields[name];
  if (typeof value === 'object') return value.map((iri) => names.get(iri) ?? iri).join(', ');
  if (typeof value !== 'number') return value;
  if (name === 'updated') return new Date(value).toLocaleString();
  return plural(value, name === 'explicit_content_size' ? 'triple' : 'byte');
}

/** The fields that the user has asked to see. */
export function FieldLines({ fields, names }: { fields: HitFields; names: ReadonlyMap<string, string> }): ReactNode {
  return [...FIELD_NAMES].map(([name, label]) => {
    const text = textOf(fields, name, names);
    return (
      text && (
        <p key={name} className={styles.snippet}>
          <span className={styles.note}>{label}</span> {text}
        </p>
      )
    );
  });
}

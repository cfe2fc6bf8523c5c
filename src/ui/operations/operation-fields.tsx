import type { ReactNode } from 'react';
import type { ChildrenFate } from '../../resources/operations/delete.ts';
import { plural } from '../../text/plural.ts';
import type { OperationRequest, OperationSubject } from '../../worker/operations/operations-api.ts';
import { Checkbox, Field } from '../kit/parts.tsx';
import { TermField, type TermFieldProps } from '../terms/term-field.tsx';
import styles from './operations.module.css';

const FATES: readonly (readonly [ChildrenFate, string])[] = [
  ['move', 'Move up, to where it stood'],
  ['delete', 'Delete too, with all under them that has no other parent'],
  ['leave', 'Leave without this parent'],
];

function ResourceField(props: Omit<TermFieldProps, 'position'>): ReactNode {
  return (
    <div className={styles.field}>
      <span aria-hidden>{props.label}</span>
      <TermField {...props} position="subject" help="below" autoFocus />
    </div>
  );
}

interface OperationFieldsProps {
  readonly request: OperationRequest;
  readonly subject: OperationSubject;
  readonly onChange: (request: OperationRequest) => void;
}

export function OperationFields({ request, subject, onChange }: OperationFieldsProps): ReactNode {
  switch (request.kind) {
    case 'rename':
    case 'duplicate':
      return (
        <Field
          label={request.kind === 'rename' ? 'New name' : 'Name of the copy'}
          hint="A prefixed name or a full IRI."
        >
          <input
            // biome-ignore lint/a11y/noAutofocus: it is the dialog's one field
            autoFocus
            spellCheck={false}
            value={request.name}
            onFocus={({ target }) =>
              target.setSelectionRange(target.value.search(/[^:/#]*$/), target.value.replace(/>$/, '').length)
            }
            onChange={({ target }) => onChange({ ...request, name: target.value })}
          />
        </Field>
      );
    case 'merge':
      return (
        <>
          <ResourceField
            label="Merge into"
            placeholder="A label or a name"
            value={request.target}
            onChange={(target) => onChange({ ...request, target })}
          />
          {subject.resource.kind === 'iri' && (
            <Checkbox checked={request.leavesStub} onChange={(leavesStub) => onChange({ ...request, leavesStub })}>
              Keep the old name as deprecated, for those who link to it
            </Checkbox>
          )}
        </>
      );
    case 'deprecate':
      return (
        <>
          <ResourceField
            label="Replaced by"
            placeholder="A label or a name, if it has a replacement"
            value={request.replacement}
            onChange={(replacement) => onChange({ ...request, replacement })}
          />
          <Checkbox
            checked={request.movesLinks}
            disabled={request.replacement.trim() === ''}
            onChange={(movesLinks) => onChange({ ...request, movesLinks })}
          >
            Move its children and the links to it to the replacement
          </Checkbox>
        </>
      );
    case 'delete':
      return (
        <div role="radiogroup" aria-label="Its children" className={styles.field}>
          <span>Its {plural(subject.children, 'child', 'children')}</span>
          {FATES.map(([fate, text]) => (
            <label key={fate}>
              <input
                type="radio"
                name="children"
                checked={request.children === fate}
                onChange={() => onChange({ ...request, children: fate })}
              />
              {text}
            </label>
          ))}
        </div>
      );
    case 'namespace':
      return (
        <div className={styles.pair}>
          <Field label="Old namespace">
            <input
              spellCheck={false}
              value={request.from}
              onChange={({ target }) => onChange({ ...request, from: target.value })}
            />
          </Field>
          <Field label="New namespace">
            <input
              // biome-ignore lint/a11y/noAutofocus: the other field is filled in already
              autoFocus
              spellCheck={false}
              value={request.to}
              onChange={({ target }) => onChange({ ...request, to: target.value })}
            />
          </Field>
        </div>
      );
  }
}

import { Plus } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { groupBy } from '../../../rdf/group-by.ts';
import { RDF_TYPE } from '../../../rdf/namespaces.ts';
import type { QuadKeys, TermKey } from '../../../rdf/terms.ts';
import { grouped } from '../../../text/plural.ts';
import type { ShownField } from '../../../worker/resources/form-view.ts';
import { Button, IconButton } from '../../kit/button.tsx';
import { classes } from '../../kit/classes.ts';
import { FieldChooser } from './field-chooser.tsx';
import styles from './form.module.css';
import { useFormActions } from './form-context.ts';
import { FormProblems } from './form-problems.tsx';
import { ValueEditor } from './value-editor.tsx';
import { ValueRow } from './value-row.tsx';

/** Whether a blank node has nothing yet but a type. */
export const isBare = (fields?: readonly ShownField[]): boolean =>
  fields?.every(({ predicate, total }) => total === 0 || predicate === RDF_TYPE) ?? false;

interface FieldProps {
  readonly field: ShownField;
  readonly isAdding: boolean;
  readonly onAdding: (isAdding: boolean, hasFocus?: boolean) => void;
  /** The triple to annotate, for a field of an annotation that is yet to be made. */
  readonly about?: QuadKeys;
}

export function FieldRows({ field, isAdding, onAdding, about }: FieldProps): ReactNode {
  const { apply, showMore, problemsAt } = useFormActions();
  const { id, name, subject, predicate, values, total, required } = field;
  const problems = problemsAt(subject, predicate);
  const addButton = useRef<HTMLSpanElement>(null);
  const focusAdd = (): void => addButton.current?.querySelector('button')?.focus();
  return (
    <div className={styles.field}>
      <dt>
        <span title={field.title}>
          {name}
          {required && <abbr title="Required"> *</abbr>}
        </span>
        <span ref={addButton} className={styles.add}>
          <IconButton icon={Plus} label={`Add ${name}`} onPress={() => onAdding(true)} />
        </span>
      </dt>
      {values.map((value) => (
        <dd key={value.row}>
          <ValueRow field={field} value={value} startsOpen={total <= 3} onGone={focusAdd} />
        </dd>
      ))}
      {total > values.length && (
        <dd>
          <Button variant="quiet" className={styles.more} onPress={() => showMore(id, values.length)}>
            {values.length > 0 ? `${grouped(total - values.length)} more` : `Show ${grouped(total)} values`}
          </Button>
        </dd>
      )}
      {total === 0 && !isAdding && <dd className={styles.none}>None yet</dd>}
      {problems.length > 0 && !isAdding && (
        <dd>
          <FormProblems problems={problems} />
        </dd>
      )}
      {isAdding && (
        <dd>
          <ValueEditor
            label={`New value of ${name}`}
            field={field}
            initial={field.blank}
            onCommit={(input) =>
              apply(
                about ? { do: 'annotate', quad: about, predicate, input } : { do: 'add', subject, predicate, input },
              )
            }
            onClose={(hasFocus) => {
              if (hasFocus) focusAdd();
              onAdding(false, hasFocus);
            }}
          />
        </dd>
      )}
    </div>
  );
}

interface FieldListProps {
  readonly subject: TermKey;
  readonly fields: readonly ShownField[];
  /** The resource's own fields are grouped, and those it lacks are in view. An annotation's take the least room. */
  readonly depth: 'top' | 'nested' | 'annotation';
}

export function FieldList({ subject, fields, depth }: FieldListProps): ReactNode {
  const [adding, setAdding] = useState<ShownField>();
  const list = useRef<HTMLDivElement>(null);
  const isNew = adding && !fields.some(({ predicate }) => predicate === adding.predicate);
  // A blank node's one type is its heading already.
  const isHeading = (field: ShownField): boolean =>
    depth === 'nested' && field.predicate === RDF_TYPE && field.total === 1;
  const isInView = (field: ShownField): boolean =>
    (field.total > 0 && !isHeading(field)) || field.required || field.predicate === adding?.predicate;
  const inView = [...fields, ...(isNew ? [adding] : [])].filter(isInView);
  const groups = [...groupBy(inView, ({ group }) => (depth === 'top' ? group : ''))];

  const rows = (field: ShownField): ReactNode => (
    <FieldRows
      key={field.predicate}
      field={field}
      isAdding={field.predicate === adding?.predicate}
      onAdding={(isAdding, hasFocus) => {
        setAdding((now) => (isAdding ? field : now?.predicate === field.predicate ? undefined : now));
        // A field that was left empty goes, and its button with it.
        requestAnimationFrame(() => {
          if (hasFocus && document.activeElement === document.body) list.current?.focus({ preventScroll: true });
        });
      }}
    />
  );

  return (
    <div ref={list} tabIndex={-1} className={classes(styles.fields, styles[depth])}>
      {groups.map(([group, members]) => (
        <div key={group} className={styles.group}>
          {group && <h3>{group}</h3>}
          <dl>{members.map(rows)}</dl>
        </div>
      ))}
      {depth !== 'annotation' && (
        <FieldChooser
          subject={subject}
          offers={fields.filter((field) => !isInView(field))}
          showsOffers={depth === 'top' || isBare(fields)}
          onChoose={setAdding}
        />
      )}
    </div>
  );
}

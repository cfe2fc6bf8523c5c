import type { ReactNode } from 'react';
import type { BackendForm } from '../../../fetch/presets/backend-forms.ts';
import { Checkbox, Field, Muted } from '../../kit/parts.tsx';
import styles from '../settings.module.css';
import { BackendFields } from './backend-fields.tsx';
import type { PresetDraft } from './draft.ts';
import { ListInput } from './list-input.tsx';
import { RuleTable } from './rule-table.tsx';

interface PresetFormProps {
  readonly draft: PresetDraft;
  readonly forms: readonly BackendForm[];
  readonly onChange: (draft: PresetDraft) => void;
}

export function PresetForm({ draft, forms, onChange }: PresetFormProps): ReactNode {
  const change = (changed: Partial<PresetDraft>): void => onChange({ ...draft, ...changed });
  return (
    <>
      <div className={styles.pair}>
        <Field label="Label">
          <input value={draft.label} onChange={({ target }) => change({ label: target.value })} />
        </Field>
        <Field label="Description">
          <input value={draft.description ?? ''} onChange={({ target }) => change({ description: target.value })} />
        </Field>
      </div>
      <div className={styles.pair}>
        <Field label="Group" hint="Its heading in the Preset list.">
          <input value={draft.group ?? ''} onChange={({ target }) => change({ group: target.value })} />
        </Field>
        <Field label="Example" hint="Words that it is known to find, for checking it.">
          <input value={draft.example ?? ''} onChange={({ target }) => change({ example: target.value })} />
        </Field>
      </div>
      <div className={styles.pair}>
        <BackendFields forms={forms} backend={draft.backend} onChange={(backend) => change({ backend })} />
      </div>
      <Field label="Filters" hint="One to a line. Every result must pass them all.">
        <ListInput
          lines
          values={draft.filters}
          placeholder="class:foaf:Person"
          onChange={(filters) => change({ filters })}
        />
      </Field>
      <div className={styles.pair}>
        <Field label="Languages" hint="Empty for your own, or * for all.">
          <ListInput values={draft.languages} onChange={(languages) => change({ languages })} />
        </Field>
        <Field label="Classes to add" hint="Given to every fetched resource.">
          <ListInput values={draft.types} onChange={(types) => change({ types })} />
        </Field>
      </div>
      <Field label="Fits" hint="Literal to URI looks up the text of these predicates with it.">
        <ListInput
          values={draft.fits}
          placeholder="dcterms:creator, schema:author"
          onChange={(fits) => change({ fits })}
        />
      </Field>
      <RuleTable rules={draft.rules} onChange={(rules) => change({ rules })} />
      {draft.rules.length > 0 && (
        <Checkbox
          checked={draft.unmapped === 'keep'}
          onChange={(keep) => change({ unmapped: keep ? 'keep' : undefined })}
        >
          Keep the predicates that have no rule
        </Checkbox>
      )}
      <Checkbox checked={draft.incoming ?? false} onChange={(incoming) => change({ incoming: incoming || undefined })}>
        Also take the links that point to the resource
      </Checkbox>
      <Muted>Prefixes, class mappings, templates and the facts of a JSON record are in the JSON view.</Muted>
    </>
  );
}

import { Plus } from 'lucide-react';
import { type FormEvent, type ReactNode, useId, useState } from 'react';
import type { TermKey } from '../../rdf/terms.ts';
import type { Client } from '../../worker/client.ts';
import type { ChildForm, NavigatorPlace, TypedLabel } from '../../worker/navigator/tree-edit-api.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Callout, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useJob } from '../kit/use-job.ts';
import { notifyWithUndo } from '../state/history.ts';
import styles from './navigator.module.css';
import { nameOfTerm } from './navigator-state.ts';

const NOUNS: Readonly<Record<string, string>> = { concepts: 'concept', classes: 'class', properties: 'property' };
const languageNames = new Intl.DisplayNames(['en'], { type: 'language', fallback: 'none' });

function fieldName(tag: string): string {
  // `DisplayNames` throws on tags that RDF allows, such as `x-local`.
  const name = /^[a-z]{2,3}(-[a-z]{2})?$/i.test(tag) && languageNames.of(tag);
  return name ? `Label in ${name}` : tag ? `Label (${tag})` : 'Label';
}

interface AddDialogProps {
  readonly client: Client;
  readonly place: NavigatorPlace;
  readonly form: ChildForm;
  readonly onClose: (key?: TermKey) => void;
}

/** Asks only for labels. All else about the new resource follows from its place and from the document's habits. */
export function AddDialog({ client, place, form, onClose }: AddDialogProps): ReactNode {
  const id = useId();
  const job = useJob();
  const [labels, setLabels] = useState<readonly TypedLabel[]>(
    form.languages.map((language) => ({ text: '', language })),
  );
  const texts = labels.map(({ text }) => text.trim()).filter(Boolean);
  const { value: outlook } = useAnswer(() => client.navigator.childOutlook(place, texts), [labels]);
  const edit = (at: number, part: Partial<TypedLabel>): void => setLabels(labels.with(at, { ...labels[at], ...part }));
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (job.progress) return;
    job.start('Adding', async () => {
      const { key, text, step } = await client.navigator.addChild(place, labels);
      notifyWithUndo(text, step);
      onClose(key);
    });
  };
  const where = form.parent ? ` under “${nameOfTerm(form.parent)}”` : '';
  return (
    <Dialog
      title={`New ${NOUNS[place.tree] ?? 'resource'}${where}`}
      onClose={() => onClose()}
      footer={
        <>
          <span className={styles.outlook}>
            <Muted>
              {[outlook?.name, form.type && `a ${form.type.short ?? nameOfTerm(form.type)}`]
                .filter(Boolean)
                .join(' · ')}
            </Muted>
          </span>
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button variant="primary" type="submit" form={id}>
            Add
          </Button>
        </>
      }
    >
      <form id={id} className={styles.labels} onSubmit={submit}>
        {labels.map(({ text, language }, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: fields are only ever appended
          <div key={at}>
            {at < form.languages.length ? (
              <label htmlFor={`${id}-${at}`}>{fieldName(language)}</label>
            ) : (
              <input
                aria-label={`Language of label ${at + 1}`}
                placeholder="Language, such as de"
                autoFocus
                value={language}
                onChange={(event) => edit(at, { language: event.target.value })}
              />
            )}
            <input
              id={`${id}-${at}`}
              aria-label={at < form.languages.length ? undefined : `Label ${at + 1}`}
              autoFocus={at === 0}
              autoComplete="off"
              dir="auto"
              value={text}
              onChange={(event) => edit(at, { text: event.target.value })}
            />
          </div>
        ))}
        <Button variant="quiet" icon={Plus} onPress={() => setLabels([...labels, { text: '', language: '' }])}>
          Another language
        </Button>
      </form>
      {outlook && outlook.namesakes.length > 0 && (
        <Callout tone="warning">
          Such a label is in use already: {outlook.namesakes.map((term) => term.short ?? term.value).join(', ')}.
        </Callout>
      )}
      {job.error && <Callout tone="danger">{job.error}</Callout>}
    </Dialog>
  );
}

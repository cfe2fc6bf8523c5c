import { Plus } from 'lucide-react';
import { type ReactNode, useId, useRef, useState } from 'react';
import type { TermKey } from '../../../rdf/terms.ts';
import { describeError } from '../../../task/problem.ts';
import { grouped } from '../../../text/plural.ts';
import { workerForThisDocument } from '../../../worker/client.ts';
import type { NewResourceStart } from '../../../worker/resources/new-resource-api.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Callout, Field } from '../../kit/parts.tsx';

import { useAnswer } from '../../kit/use-answer.ts';
import { notifyWithUndo } from '../../state/history.ts';
import { TermField } from '../../terms/term-field.tsx';
import styles from './new-resource.module.css';

const ANOTHER = 'another';

interface NewResourceDialogProps {
  readonly start: NewResourceStart;
  readonly onClose: (created?: TermKey) => void;
}

export function NewResourceDialog({ start, onClose }: NewResourceDialogProps): ReactNode {
  const [worker] = useState(workerForThisDocument);
  const form = useId();
  const isSent = useRef(false);
  const [chosenType, setChosenType] = useState(start.type);
  const [typedType, setTypedType] = useState('');
  const [labels, setLabels] = useState(() => start.languages.map((language) => ({ language, text: '' })));
  const [typedIri, setTypedIri] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const type = chosenType === ANOTHER ? typedType : chosenType;
  const label = labels.find(({ text }) => text.trim())?.text.trim() ?? '';
  const { value: minted } = useAnswer(
    async () => (label ? { type, label, iri: await worker.resource.mint(type, label) } : undefined),
    [type, label],
  );

  async function create(): Promise<void> {
    if (isSent.current) return;
    isSent.current = true;
    const iri = typedIri ?? (minted?.type === type && minted.label === label ? minted.iri : '');
    try {
      const { key, step } = await worker.resource.create({ type, labels, iri });
      notifyWithUndo(`Created “${label}”.`, step);
      onClose(key);
    } catch (error) {
      isSent.current = false;
      setRefusal(describeError(error));
    }
  }

  const footer = (
    <>
      <Button onPress={() => onClose()}>Cancel</Button>
      <Button type="submit" form={form} variant="primary">
        Create
      </Button>
    </>
  );
  return (
    <Dialog title="New resource" onClose={() => onClose()} footer={footer}>
      <form
        id={form}
        className={styles.form}
        onChange={() => setRefusal(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          void create();
        }}
      >
        <Field label="Type">
          <select value={chosenType} onChange={({ target }) => setChosenType(target.value)}>
            {start.types.map((choice) => (
              <option key={choice.type} value={choice.type}>
                {`${choice.name} · ${choice.type}${choice.count ? ` · ${grouped(choice.count)} here` : ''}`}
              </option>
            ))}
            <option value={ANOTHER}>Another type…</option>
          </select>
        </Field>
        {chosenType === ANOTHER && (
          <TermField
            label="Name of the type"
            placeholder="foaf:Person"
            position="subject"
            slot="class"
            help="inline"
            value={typedType}
            onChange={setTypedType}
          />
        )}
        <fieldset className={styles.labels}>
          <legend>{labels.length > 1 ? 'Labels, in as many languages as you have' : 'Label'}</legend>
          {labels.map((one, at) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: lines are only ever appended
            <div key={at}>
              <input
                autoFocus={at === 0 || at >= start.languages.length}
                aria-label={one.language ? `Label in ${one.language}` : 'Label'}
                dir="auto"
                autoComplete="off"
                value={one.text}
                onChange={({ target }) => setLabels(labels.with(at, { ...one, text: target.value }))}
              />
              <input
                aria-label={`Language ${at + 1}`}
                placeholder="language"
                autoComplete="off"
                spellCheck={false}
                value={one.language}
                onChange={({ target }) => setLabels(labels.with(at, { ...one, language: target.value }))}
              />
            </div>
          ))}
          <Button variant="quiet" icon={Plus} onPress={() => setLabels([...labels, { text: '', language: '' }])}>
            Another language
          </Button>
        </fieldset>
        <Field label="IRI" hint="Made as this document makes them. You can type another.">
          <input
            autoComplete="off"
            spellCheck={false}
            value={typedIri ?? minted?.iri ?? ''}
            onChange={({ target }) => setTypedIri(target.value)}
          />
        </Field>
        {refusal && <Callout tone="danger">{refusal}</Callout>}
      </form>
    </Dialog>
  );
}

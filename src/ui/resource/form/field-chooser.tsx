import { Plus } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { TermKey } from '../../../rdf/terms.ts';
import { describeError } from '../../../task/problem.ts';
import { worker } from '../../../worker/client.ts';
import type { ShownField } from '../../../worker/resources/form-view.ts';
import { Button } from '../../kit/button.tsx';
import { useAnswer } from '../../kit/use-answer.ts';
import editor from './editor.module.css';
import styles from './form.module.css';
import { useOptions } from './use-options.tsx';

interface PropertyPickerProps {
  readonly label: string;
  readonly subject: TermKey;
  readonly onChoose: (field: ShownField) => void;
  readonly onCancel: () => void;
}

/** Picks a property by its label or its name, from those of the document and the bundled vocabularies. */
export function PropertyPicker({ label, subject, onChoose, onCancel }: PropertyPickerProps): ReactNode {
  const [text, setText] = useState('');
  const [refusal, setRefusal] = useState<string>();
  const { value } = useAnswer((signal) => worker.completion.suggest(text, 'predicate', signal), [text]);
  const choose = (typed: string): void =>
    void worker.resource.field(subject, typed).then(onChoose, (error) => setRefusal(describeError(error)));
  const options = useOptions(
    text,
    (value?.completions ?? []).map(({ text: name, label }) => ({
      id: name,
      text: label ?? name,
      note: label && name,
      choose: () => choose(name),
    })),
  );
  return (
    <div className={editor.editor}>
      <input
        {...options.fieldProps}
        // biome-ignore lint/a11y/noAutofocus: it appears because the user asked for it
        autoFocus
        aria-label={label}
        aria-invalid={refusal !== undefined}
        placeholder="A property, by label or name"
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => {
          setRefusal(undefined);
          setText(target.value);
        }}
        onKeyDown={(event) => {
          if (event.nativeEvent.isComposing || options.handleKey(event)) return;
          if (event.key === 'Enter') choose(text);
          else if (event.key === 'Escape') onCancel();
          else return;
          event.preventDefault();
        }}
      />
      {refusal && (
        <p role="alert" className={editor.refusal}>
          {refusal}
        </p>
      )}
      {options.list}
    </div>
  );
}

interface FieldChooserProps {
  readonly subject: TermKey;
  /** The fields that its peers have and it lacks. */
  readonly offers: readonly ShownField[];
  /** Otherwise they show once the user asks for a field. */
  readonly showsOffers: boolean;
  readonly onChoose: (field: ShownField) => void;
}

export function FieldChooser({ subject, offers, showsOffers, onChoose }: FieldChooserProps): ReactNode {
  const [isPicking, setPicking] = useState(false);
  const row = useRef<HTMLDivElement>(null);
  function choose(field: ShownField): void {
    setPicking(false);
    onChoose(field);
  }
  function cancel(): void {
    setPicking(false);
    row.current?.querySelector<HTMLElement>('button:last-child')?.focus();
  }
  return (
    <div className={styles.chooser}>
      <div ref={row} className={styles.offers}>
        {(showsOffers || isPicking) &&
          offers.map((field) => (
            <Button
              key={field.predicate}
              icon={Plus}
              aria-label={`Add ${field.name}`}
              title={field.title}
              onPress={() => choose(field)}
            >
              {field.name}
            </Button>
          ))}
        <Button variant="quiet" icon={Plus} onPress={() => setPicking(!isPicking)}>
          {showsOffers ? 'Another field' : 'Field'}
        </Button>
      </div>
      {isPicking && (
        <PropertyPicker label="Property of the new field" subject={subject} onChoose={choose} onCancel={cancel} />
      )}
    </div>
  );
}

import { type ReactNode, useState } from 'react';
import type { TreeName } from '../../resources/hierarchy/rules.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Callout, Field } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';

export function PredicateDialog({ onClose }: { onClose: (name?: TreeName) => void }): ReactNode {
  const { value = [], error, pending } = useAnswer(() => worker.navigator.linkPredicates(), []);
  const [chosen, setChosen] = useState<string>();
  const [direction, setDirection] = useState<'up' | 'down'>('up');
  const options = value
    .map(({ value: iri, label, short = iri }) => ({ iri, text: label ? `${label} (${short})` : short }))
    .sort((a, b) => a.text.localeCompare(b.text));
  const predicate = chosen ?? options[0]?.iri;
  return (
    <Dialog
      title="Tree by a predicate"
      onClose={() => onClose()}
      footer={
        <>
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button variant="primary" isDisabled={!predicate} onPress={() => onClose(`${direction} ${predicate}`)}>
            Show tree
          </Button>
        </>
      }
    >
      {error && <Callout tone="danger">{error}</Callout>}
      <Field label="Predicate" hint={!pending && !predicate && 'No triple in this document links two resources.'}>
        <select value={predicate} onChange={(event) => setChosen(event.target.value)}>
          {options.map(({ iri, text }) => (
            <option key={iri} value={iri}>
              {text}
            </option>
          ))}
        </select>
      </Field>
      <Field label="It leads">
        <select value={direction} onChange={(event) => setDirection(event.target.value as 'up' | 'down')}>
          <option value="up">from child to parent, like “is part of”</option>
          <option value="down">from parent to child, like “has part”</option>
        </select>
      </Field>
    </Dialog>
  );
}

import { type ReactNode, useState } from 'react';
import type { Explanation } from '../../profile/profile.ts';
import { worker } from '../../worker/client.ts';
import type { Inquiry } from '../../worker/search/search-scope.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Callout, Field } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { ScoreTree } from '../profile-parts/score-tree.tsx';
import { useSelectedResource } from '../state/panels.ts';
import styles from './search-panel.module.css';

function Reasons({ reasons }: { reasons: readonly Explanation[] }): ReactNode {
  return (
    <ul className={styles.reasons}>
      {reasons.map(({ description, details }) => (
        <li key={description}>
          {description}
          {details.length > 0 && <Reasons reasons={details} />}
        </li>
      ))}
    </ul>
  );
}

/** It begins with the resource that is selected in the table. */
export function WhyNotDialog({ inquiry, onClose }: { inquiry: Inquiry; onClose: () => void }): ReactNode {
  const selected = useSelectedResource();
  const [text, setText] = useState(!selected || selected.startsWith('_:') ? (selected ?? '') : `<${selected}>`);
  const [asked, setAsked] = useState(text);
  const { value, error } = useAnswer(
    (signal) => (asked.trim() ? worker.search.whyNot(inquiry, asked, signal) : undefined),
    [asked],
  );
  return (
    <Dialog title="Why not?" onClose={onClose}>
      <form
        className={styles.whyNot}
        onSubmit={(event) => {
          event.preventDefault();
          setAsked(text);
        }}
      >
        <Field label="Resource">
          <input
            autoFocus
            value={text}
            placeholder="A label, a prefixed name or an IRI"
            spellCheck={false}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setText(target.value)}
          />
        </Field>
        <Button type="submit" variant="primary">
          Explain
        </Button>
      </form>
      {error && <Callout tone="danger">{error}</Callout>}
      <div aria-live="polite" className={styles.verdict}>
        {value && (
          <Callout tone={value.matched ? 'success' : 'warning'}>
            <strong>{value.title}</strong> {value.matched ? 'is a result.' : 'is not a result.'}
          </Callout>
        )}
        {value &&
          (value.matched ? <ScoreTree explanation={value.explanation} /> : <Reasons reasons={[value.explanation]} />)}
      </div>
    </Dialog>
  );
}

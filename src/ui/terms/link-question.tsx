import type { ReactNode } from 'react';
import type { TermDraft } from '../../rdf/draft.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Callout, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import styles from './link-question.module.css';

interface LinkQuestionProps {
  readonly draft: TermDraft;
  readonly reason: string;
  readonly onClose: (settled?: TermDraft) => void;
}

export function LinkQuestion({ draft, reason, onClose }: LinkQuestionProps): ReactNode {
  const { value, error } = useAnswer((signal) => worker.completion.suggest(draft.text, 'object', signal), [draft]);
  const candidates = value?.completions.filter(({ inDocument }) => inDocument) ?? [];
  return (
    <Dialog
      title="Link or text?"
      onClose={() => onClose()}
      footer={
        <>
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button onPress={() => onClose({ ...draft, unlinked: 'keep' })}>Keep as text</Button>
          <Button variant="primary" onPress={() => onClose({ ...draft, unlinked: 'create' })}>
            Create resource
          </Button>
        </>
      }
    >
      <p>{reason}</p>
      {error && <Callout tone="danger">{error}</Callout>}
      {candidates.length > 0 && (
        <fieldset className={styles.candidates}>
          <legend>Link to</legend>
          {candidates.map(({ text, label, description }) => (
            <Button key={text} variant="quiet" title={description} onPress={() => onClose({ text })}>
              <span>{label ?? text}</span> {label && <Muted>{text}</Muted>}
            </Button>
          ))}
        </fieldset>
      )}
    </Dialog>
  );
}

import { type ReactNode, useState } from 'react';
import { describeError, isCancellation } from '../../task/problem.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { Callout, Field } from '../kit/parts.tsx';
import { takeIn } from '../profile-intake/read-input.ts';
import styles from '../profile-parts/viewer.module.css';

/** A text field slows to a crawl beyond this, so a longer paste is read without being shown. */
const LONGEST_SHOWN = 200_000;

function PasteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  const read = (content: string): Promise<void> =>
    takeIn(new Blob([content])).then(onClose, (fault) =>
      setError(isCancellation(fault) ? undefined : describeError(fault)),
    );
  return (
    <Dialog
      title="Paste a profile"
      onClose={onClose}
      footer={
        <Button variant="primary" isDisabled={text.trim() === ''} onPress={() => read(text)}>
          Read
        </Button>
      }
    >
      <div className={styles.stack}>
        <Field
          label="Reply or log lines"
          hint="A plan, a whole reply or a part of it. The request line and comments may stay."
        >
          <textarea
            autoFocus
            spellCheck={false}
            className={styles.pasted}
            value={text}
            onChange={({ target }) => setText(target.value)}
            onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && read(text)}
            onPaste={(event) => {
              const pasted = event.clipboardData.getData('text/plain');
              if (pasted.length <= LONGEST_SHOWN) return;
              event.preventDefault();
              void read(pasted);
            }}
          />
        </Field>
        {error && <Callout tone="danger">{error}</Callout>}
      </div>
    </Dialog>
  );
}

export function showPasteDialog(): Promise<void> {
  return showDialog((close) => <PasteDialog onClose={() => close()} />);
}

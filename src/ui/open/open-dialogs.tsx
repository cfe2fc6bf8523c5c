import { lazy, type ReactNode, useId, useState } from 'react';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { Field } from '../kit/parts.tsx';
import { openIfProfile } from '../profile-intake/profile-intake.ts';
import { openText, openUrl } from './open-document.ts';
import styles from './start-screen.module.css';

const OpenEndpointDialog = lazy(async () => ({
  default: (await import('../stores/open-endpoint-dialog.tsx')).OpenEndpointDialog,
}));

interface EntryDialogProps {
  readonly kind: keyof typeof ENTRIES;
  readonly onClose: (text?: string) => void;
}

const ENTRIES = {
  text: {
    title: 'Paste text',
    label: 'RDF text',
    hint: 'Any format that Quadrille reads, or cells copied from a spreadsheet with their header.',
  },
  url: { title: 'Open a URL', label: 'Address', hint: 'The host must allow other sites to read it (CORS).' },
};

/** What was last entered, so that a failed attempt can be corrected and not typed again. */
const unopened = { text: '', url: '' };

function EntryDialog({ kind, onClose }: EntryDialogProps): ReactNode {
  const formId = useId();
  const [text, setText] = useState(unopened[kind]);
  const { title, label, hint } = ENTRIES[kind];
  const Input = kind === 'text' ? 'textarea' : 'input';
  return (
    <Dialog
      title={title}
      wide={kind === 'text'}
      onClose={() => onClose()}
      footer={
        <>
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button variant="primary" type="submit" form={formId} isDisabled={!text.trim()}>
            Open
          </Button>
        </>
      }
    >
      <form
        id={formId}
        onSubmit={(event) => {
          event.preventDefault();
          onClose(text);
        }}
      >
        <Field label={label} hint={hint}>
          <Input
            autoFocus
            spellCheck={false}
            className={kind === 'text' ? styles.pasted : undefined}
            placeholder={kind === 'url' ? 'https://example.org/data.ttl' : undefined}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        </Field>
      </form>
    </Dialog>
  );
}

async function askAndOpen(kind: EntryDialogProps['kind'], open: (text: string) => Promise<boolean>): Promise<void> {
  const text = await showDialog<string>((close) => <EntryDialog kind={kind} onClose={close} />);
  if (text !== undefined) unopened[kind] = (await open(text)) ? '' : text;
}

export const showPasteText = (): Promise<void> =>
  askAndOpen('text', async (text) => (await openIfProfile(new Blob([text]))) || openText(text));

export const showOpenUrl = (): Promise<void> =>
  askAndOpen('url', (text) =>
    openUrl(/^[a-z][\w+.-]*:\/\//i.test(text.trim()) ? text.trim() : `https://${text.trim()}`),
  );

export const showOpenEndpoint = (): Promise<void> =>
  showDialog((close) => <OpenEndpointDialog onClose={() => close()} />);

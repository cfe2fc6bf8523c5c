import { Bookmark, History, Trash2 } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { excerpt } from '../../profile/format.ts';
import { worker } from '../../worker/client.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { Callout, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { reportError } from '../state/notices.ts';
import { useRequest } from './console-state.ts';
import styles from './kept-queries.module.css';

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Declarations are much the same in every query, so they would not tell one from another. */
const gist = (text: string): string => excerpt(text.replace(/^(?:\s*(?:PREFIX\s+\S*|BASE)\s*<[^>]*>)*/i, ''), 220);

interface EntryProps {
  readonly title: ReactNode;
  readonly text: string;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

function Entry({ title, text, onClose, children }: EntryProps): ReactNode {
  const open = (): void => {
    useRequest.setState({ text });
    onClose();
  };
  return (
    <li>
      <button type="button" className={styles.entry} onClick={open}>
        {title}
        <code>{gist(text)}</code>
      </button>
      {children}
    </li>
  );
}

/** What is kept, and a way to alter it and read it again. */
function useKept() {
  const [changes, setChanges] = useState(0);
  const { value, error } = useAnswer(() => worker.sparql.keptQueries(), [changes]);
  const alter = (change: Promise<unknown>): Promise<void> =>
    change.then(() => setChanges((count) => count + 1), reportError);
  return { kept: value, failure: error && <Callout tone="danger">{error}</Callout>, alter };
}

function HistoryDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { kept, failure, alter } = useKept();
  const clear = (
    <Button isDisabled={!kept?.history.length} onPress={() => alter(worker.sparql.clearHistory())}>
      Clear history
    </Button>
  );
  return (
    <Dialog title="Query history" onClose={onClose} footer={clear}>
      {failure}
      {kept?.history.length === 0 && <Muted>Queries that you run are listed here, newest first.</Muted>}
      <ul aria-label="Earlier queries" className={styles.list}>
        {kept?.history.map(({ text, at }) => (
          <Entry key={text} title={<Muted>{when.format(at)}</Muted>} text={text} onClose={onClose} />
        ))}
      </ul>
    </Dialog>
  );
}

function SavedDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { kept, failure, alter } = useKept();
  const current = useRequest(({ text }) => text);
  const [name, setName] = useState('');
  const isTaken = kept?.saved.some((query) => query.name === name.trim());
  const isReady = name.trim() !== '' && current.trim() !== '';

  function save(event: FormEvent): void {
    event.preventDefault();
    if (isReady) void alter(worker.sparql.saveQuery(name, current).then(() => setName('')));
  }

  return (
    <Dialog title="My queries" onClose={onClose}>
      <form className={styles.form} onSubmit={save}>
        <input
          aria-label="Query name"
          placeholder="A name for the query in the editor"
          autoFocus
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Button type="submit" variant="primary" isDisabled={!isReady}>
          {isTaken ? 'Replace' : 'Keep query'}
        </Button>
      </form>
      {failure}
      {kept?.saved.length === 0 && <Muted>Saved queries stay in this browser, for any document.</Muted>}
      <ul aria-label="Saved queries" className={styles.list}>
        {kept?.saved.map(({ name, text }) => (
          <Entry key={name} title={<strong>{name}</strong>} text={text} onClose={onClose}>
            <IconButton icon={Trash2} label={`Delete ${name}`} onPress={() => alter(worker.sparql.deleteQuery(name))} />
          </Entry>
        ))}
      </ul>
    </Dialog>
  );
}

export function KeptQueryButtons(): ReactNode {
  return (
    <>
      <IconButton
        icon={History}
        label="Query history"
        onPress={() => showDialog((close) => <HistoryDialog onClose={() => close()} />)}
      />
      <IconButton
        icon={Bookmark}
        label="My queries"
        onPress={() => showDialog((close) => <SavedDialog onClose={() => close()} />)}
      />
    </>
  );
}

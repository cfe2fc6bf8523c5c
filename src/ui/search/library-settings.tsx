import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { LibraryEntry } from '../../fetch/library/entries.ts';
import type { StarterCollection } from '../../fetch/library/manifest.ts';
import { describeError, isCancellation, Problem } from '../../task/problem.ts';
import { grouped, plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { ask } from '../kit/dialog-host.tsx';
import { FileButton } from '../kit/file-button.tsx';
import { JobState } from '../kit/job-state.tsx';
import { Callout, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useJob } from '../kit/use-job.ts';
import styles from './library-settings.module.css';

const PAGE = 20;
const day = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

interface EntriesProps {
  readonly label: string;
  readonly entries: readonly LibraryEntry[];
  readonly empty: string;
  readonly onRemove: (entries: readonly LibraryEntry[]) => void;
}

function Entries({ label, entries, empty, onRemove }: EntriesProps): ReactNode {
  const [shown, setShown] = useState(PAGE);
  if (entries.length === 0) return <Muted>{empty}</Muted>;
  return (
    <>
      <ul aria-label={label} className={styles.list}>
        {entries.slice(0, shown).map((entry) => (
          <li key={entry.id}>
            <div className={styles.name}>
              <bdi>{entry.name}</bdi> <Muted>{entry.kind === 'file' ? entry.format : entry.key}</Muted>
            </div>
            <Muted>
              {plural(entry.triples, 'triple')} · {day.format(entry.date)}
            </Muted>
            <IconButton icon={Trash2} label={`Remove ${entry.name}`} onPress={() => onRemove([entry])} />
          </li>
        ))}
      </ul>
      {entries.length > shown && (
        <Button variant="quiet" onPress={() => setShown(shown * 5)}>
          Show more of the {grouped(entries.length)}
        </Button>
      )}
    </>
  );
}

function Starter({ collections }: { collections: readonly StarterCollection[] }): ReactNode {
  return (
    <ul aria-label="Starter data" className={styles.list}>
      {collections.map(({ id, name, resources, triples, credit, notice }) => (
        <li key={id}>
          <div className={styles.name}>{name}</div>
          <Muted>
            {plural(resources, 'resource')} · {plural(triples, 'triple')}
          </Muted>
          <details>
            <summary>{credit}</summary>
            <p>{notice}</p>
          </details>
        </li>
      ))}
    </ul>
  );
}

export function LibrarySettings(): ReactNode {
  const [changes, setChanges] = useState(0);
  const starter = useAnswer(() => worker.library.starter(), []);
  const { value: entries = [], error } = useAnswer(() => worker.library.entries(), [changes]);
  const job = useJob();
  const refresh = (): void => setChanges((count) => count + 1);
  const fetched = entries.filter(({ kind }) => kind === 'fetched');

  async function add(files: readonly File[]): Promise<void> {
    await job.start('Reading', async (signal, onProgress) => {
      const failures: string[] = [];
      for (const file of files) {
        await worker.library.addFile(file, signal, onProgress).catch((cause) => {
          if (isCancellation(cause)) throw cause;
          failures.push(`${file.name} was not added. ${describeError(cause)}`);
        });
        refresh();
      }
      if (failures.length > 0) throw new Problem(failures.join(' '));
    });
  }

  async function remove(doomed: readonly LibraryEntry[]): Promise<void> {
    const question = `The library will forget ${plural(doomed.length, 'fetched resource')}. Your documents stay as they are.`;
    if (
      doomed.length > 1 &&
      !(await ask('Remove them all?', question, [{ label: 'Remove', value: true, variant: 'danger' }]))
    )
      return;
    await worker.library.remove(doomed.map(({ id }) => id));
    refresh();
  }

  return (
    <>
      <p>
        The offline library is kept in this browser. The fetch row and the Search panel find things in it with no
        network.
      </p>
      {(error ?? starter.error) && <Callout tone="danger">{error ?? starter.error}</Callout>}
      <section className={styles.section}>
        <header>
          <h3>Your files</h3>
          <FileButton icon={Plus} label="Files for the library" onFiles={add}>
            Add files
          </FileButton>
        </header>
        <JobState job={job} />
        <Entries
          label="Your files"
          entries={entries.filter(({ kind }) => kind === 'file')}
          empty="Add an authority file or a thesaurus, in any RDF format."
          onRemove={remove}
        />
      </section>
      <section className={styles.section}>
        <header>
          <h3>Fetched</h3>
          {fetched.length > 1 && <Button onPress={() => remove(fetched)}>Remove all</Button>}
        </header>
        <Entries
          label="Fetched"
          entries={fetched}
          empty="Whatever you fetch from the web is kept here."
          onRemove={remove}
        />
      </section>
      <section className={styles.section}>
        <h3>Starter data</h3>
        {starter.value && <Starter collections={starter.value} />}
      </section>
    </>
  );
}

import { type ReactNode, useRef, useState } from 'react';
import type { PublishReport } from '../../stores/publish/publish.ts';
import { grouped, plural } from '../../text/plural.ts';
import { workerForThisDocument } from '../../worker/client.ts';
import { ask } from '../kit/dialog-host.tsx';
import { Checkbox, Field, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useJob } from '../kit/use-job.ts';
import { useDocument } from '../state/document.ts';
import { ConnectionPicker } from './connection-picker.tsx';
import { EntityList } from './entity-list.tsx';
import { FormDialog } from './form-dialog.tsx';
import { useLastUsed } from './last-used.ts';
import { PublishReportDialog } from './publish-report.tsx';

const indexFor = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\..*$/, '')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');

/** Resolves to those that are to go, or to undefined when nothing is to be published after all. */
async function agreeToRemove(leftovers: readonly string[], index: string): Promise<readonly string[] | undefined> {
  if (leftovers.length === 0) return [];
  const body = (
    <>
      <p>
        The index {index} holds {plural(leftovers.length, 'entity', 'entities')} that this document published and no
        longer has. Nothing has been sent yet.
      </p>
      <EntityList label="Entities to remove" entities={leftovers.map((iri) => ({ iri }))} />
    </>
  );
  return ask<readonly string[]>('Remove from the index?', body, [
    { label: `Publish and remove ${grouped(leftovers.length)}`, value: leftovers, variant: 'danger' },
    { label: 'Publish and keep', value: [] },
  ]);
}

export function PublishDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [worker] = useState(workerForThisDocument);
  const { cluster } = useLastUsed();
  const [index, setIndex] = useState(() => indexFor(useDocument.getState().status?.name ?? ''));
  const [report, setReport] = useState<PublishReport>();
  const [removes, setRemoves] = useState(true);
  const entities = useAnswer(() => worker.remote.entityCount(), []).value;
  const job = useJob();
  const stopper = useRef<AbortController>(undefined);

  async function publish(to: string): Promise<void> {
    const own = new AbortController();
    stopper.current = own;
    const published = await job.start('Publishing', async (overtaken, onProgress) => {
      const signal = AbortSignal.any([overtaken, own.signal]);
      const leftovers = removes ? await worker.remote.leftovers(to, index.trim(), signal, onProgress) : [];
      const toRemove = await agreeToRemove(leftovers, index.trim());
      return toRemove && worker.remote.publish(to, index.trim(), toRemove, signal, onProgress);
    });
    setReport(published);
  }

  if (report && cluster) {
    return <PublishReportDialog report={report} connectionId={cluster} index={index.trim()} onClose={onClose} />;
  }
  return (
    <FormDialog
      title="Publish to OpenSearch"
      // Cancel stops the work but still waits for it, so that the report can say how far it got.
      job={{ ...job, cancel: () => stopper.current?.abort() }}
      action="Publish"
      canSubmit={cluster !== undefined && index.trim() !== ''}
      onSubmit={() => cluster && publish(cluster)}
      onClose={onClose}
    >
      <ConnectionPicker
        kind="opensearch"
        label="Cluster"
        value={cluster}
        onChange={(id) => useLastUsed.setState({ cluster: id })}
      />
      <Field label="Index" hint="It is created if it does not exist.">
        <input
          spellCheck={false}
          readOnly={job.progress !== undefined}
          value={index}
          onChange={({ target }) => setIndex(target.value)}
        />
      </Field>
      {entities !== undefined && (
        <Muted>
          {plural(entities, 'entity', 'entities')} to publish: each subject with an IRI, with its blank nodes. An entity
          that the index already has is replaced.
        </Muted>
      )}
      <Checkbox checked={removes} disabled={job.progress !== undefined} onChange={setRemoves}>
        Offer to remove entities that this document no longer has
      </Checkbox>
    </FormDialog>
  );
}

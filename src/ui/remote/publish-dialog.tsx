import { type ReactNode, useRef, useState } from 'react';
import type { PublishReport } from '../../fetch/remote/publish.ts';
import { plural } from '../../task/plural.ts';
import { worker } from '../../worker/client.ts';
import { useJob } from '../fetch/use-job.ts';
import { Field, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useDocument } from '../state/document.ts';
import { ConnectionPicker } from './connection-picker.tsx';
import { FormDialog } from './form-dialog.tsx';
import { useLastUsed } from './last-used.ts';
import { PublishReportDialog } from './publish-report.tsx';

const indexFor = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\..*$/, '')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');

export function PublishDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { cluster } = useLastUsed();
  const [index, setIndex] = useState(() => indexFor(useDocument.getState().status?.name ?? ''));
  const [report, setReport] = useState<PublishReport>();
  const entities = useAnswer(() => worker.remote.entityCount(), []).value;
  const job = useJob();
  const stopper = useRef<AbortController>(undefined);

  async function publish(to: string): Promise<void> {
    const own = new AbortController();
    stopper.current = own;
    const published = await job.start('Publishing', (signal, onProgress) =>
      worker.remote.publish(to, index.trim(), AbortSignal.any([signal, own.signal]), onProgress),
    );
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
    </FormDialog>
  );
}

import { type ReactNode, useState } from 'react';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { OriginSummary, UploadPlan, UploadPreview, UploadRequest } from '../../worker/stores/remote-write.ts';
import { Callout, Checkbox, Field } from '../kit/parts.tsx';
import { useJob } from '../kit/use-job.ts';
import { notify } from '../state/notices.ts';
import { ConnectionPicker } from './connection-picker.tsx';
import { FormDialog } from './form-dialog.tsx';
import { GraphField } from './graph-field.tsx';
import { useLastUsed } from './last-used.ts';
import styles from './remote.module.css';

function Graphs({ graphs }: { graphs: readonly UploadPreview[] }): ReactNode {
  return (
    <table aria-label="Graphs to send" className={styles.table}>
      <thead>
        <tr>
          <th>Graph</th>
          <th>In the store</th>
          <th>To send</th>
        </tr>
      </thead>
      <tbody>
        {graphs.map(({ graph, size, sizeInStore }) => (
          <tr key={graph ?? ''}>
            <td>{graph ?? 'The default graph'}</td>
            <td>{plural(sizeInStore, 'triple')}</td>
            <td>{plural(size, 'triple')}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function GraphStoreDialog({ origin, onClose }: { origin?: OriginSummary; onClose: () => void }): ReactNode {
  const isSlice = origin?.query !== undefined;
  const [request, setRequest] = useState<UploadRequest>({
    connectionId: origin?.connection?.id ?? useLastUsed.getState().store ?? '',
    // The rest of a slice's graph would be lost, so that graph is not offered.
    graph: isSlice ? '' : (origin?.graph ?? ''),
    mode: 'replace',
  });
  const [plan, setPlan] = useState<UploadPlan>();
  const graphs = plan?.graphs;
  const [isSure, setSure] = useState(false);
  const job = useJob();
  const write = useJob();
  const { connectionId, graph, mode } = request;
  const replaced = mode === 'replace' ? (graphs ?? []).reduce((sum, { sizeInStore }) => sum + sizeInStore, 0) : 0;

  function change(part: Partial<UploadRequest>): void {
    setRequest({ ...request, ...part });
    setPlan(undefined);
    setSure(false);
    job.cancel();
    write.cancel();
  }

  async function check(): Promise<void> {
    setPlan(await job.start('Counting', (signal) => worker.remote.previewUpload(request, signal)));
  }

  async function send(checked: UploadPlan): Promise<void> {
    const outcome = await write.start('Sending', async (_, onProgress) => ({
      doubt: await worker.remote.upload(request, checked.revision, onProgress),
    }));
    if (!outcome) return;
    const size = checked.graphs.reduce((sum, one) => sum + one.size, 0);
    notify(outcome.doubt ?? `Sent ${plural(size, 'triple')} to the store.`, outcome.doubt ? 'warning' : 'info');
    onClose();
  }

  return (
    <FormDialog
      title="Send to a graph store"
      job={job}
      write={write}
      action={!graphs ? 'Continue' : replaced > 0 ? 'Replace' : 'Send'}
      actionVariant={replaced > 0 ? 'danger' : 'primary'}
      canSubmit={connectionId !== '' && (replaced === 0 || isSure)}
      onSubmit={() => (plan ? send(plan) : check())}
      onClose={onClose}
    >
      <fieldset className={styles.form} disabled={write.progress !== undefined}>
        <ConnectionPicker
          kind="sparql"
          label="Store"
          value={connectionId}
          onChange={(id) => change({ connectionId: id })}
        />
        <GraphField
          connectionId={connectionId}
          value={graph}
          onChange={(typed) => change({ graph: typed })}
          job={job}
        />
        <Field label="What it holds now">
          <select value={mode} onChange={({ target }) => change({ mode: target.value as UploadRequest['mode'] })}>
            <option value="replace">Is replaced by the document (PUT)</option>
            <option value="add">Stays, and the document is added (POST)</option>
          </select>
        </Field>
      </fieldset>
      {graphs && <Graphs graphs={graphs} />}
      {replaced > 0 && (
        <>
          <Callout tone="warning">
            This replaces {plural(replaced, 'triple')} in the store, with any edits that others have made, and cannot be
            undone.{isSlice && ' This document is only a slice of its graph.'}
          </Callout>
          <Checkbox checked={isSure} onChange={setSure}>
            Discard what the store holds there
          </Checkbox>
        </>
      )}
    </FormDialog>
  );
}

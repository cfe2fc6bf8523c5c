import type { ReactNode } from 'react';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import { Checkbox, Muted } from '../kit/parts.tsx';
import { useJob } from '../kit/use-job.ts';
import { useDocument } from '../state/document.ts';
import { dismissNotices, notify } from '../state/notices.ts';
import { confirmLeaving } from '../storage/confirm-leaving.ts';
import { ConnectionPicker } from './connection-picker.tsx';
import { FormDialog } from './form-dialog.tsx';
import { GraphField } from './graph-field.tsx';
import { useLastUsed } from './last-used.ts';
import { SparqlBox } from './sparql-box.tsx';

export function OpenEndpointDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { store, graph, isSlice, query } = useLastUsed();
  const set = useLastUsed.setState;
  const job = useJob();

  async function open(): Promise<void> {
    if (!store || !(await confirmLeaving())) return;
    const request = { connectionId: store, graph, query: isSlice ? query : undefined };
    const size = await job.start('Opening', (signal, onProgress) =>
      worker.remote.openFromStore(request, signal, onProgress),
    );
    if (size === undefined) return;
    useDocument.setState({ view: 'table' });
    dismissNotices(() => true);
    if (size === 0)
      notify('The store has no triples there. Check the graph, or add some and write them back.', 'warning');
    else notify(`Read ${plural(size, 'triple')}, and checked that none is missing.`);
    onClose();
  }

  return (
    <FormDialog
      title="Open from a SPARQL endpoint"
      job={job}
      action="Open"
      canSubmit={store !== undefined}
      onSubmit={open}
      onClose={onClose}
    >
      <ConnectionPicker kind="sparql" label="Store" value={store} onChange={(id) => set({ store: id })} />
      <GraphField connectionId={store} value={graph} onChange={(typed) => set({ graph: typed })} job={job} />
      <Checkbox checked={isSlice} onChange={(checked) => set({ isSlice: checked })}>
        Only a slice, by query
      </Checkbox>
      {isSlice && (
        <>
          <SparqlBox label="CONSTRUCT query" value={query} onChange={(typed) => set({ query: typed })} />
          <Muted>Well-known prefixes need no declaring. Quadrille does the paging.</Muted>
        </>
      )}
    </FormDialog>
  );
}

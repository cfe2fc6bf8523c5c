import { Download } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { grouped, plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { OriginSummary, WriteBackPreview } from '../../worker/stores/remote-write.ts';
import { Button } from '../kit/button.tsx';
import { download } from '../kit/download.ts';
import { Badge, Callout, Checkbox, Muted, Row } from '../kit/parts.tsx';
import { useJob } from '../kit/use-job.ts';
import { fileLinks } from '../save/file-link.ts';
import { useDocument } from '../state/document.ts';
import { notify, reportError } from '../state/notices.ts';
import { editSavedConnection } from './connections.tsx';
import { FormDialog } from './form-dialog.tsx';
import styles from './remote.module.css';
import { SparqlBox } from './sparql-box.tsx';

function Missing({ preview: { missing, missingTriples } }: { preview: WriteBackPreview }): ReactNode {
  return (
    <Callout tone="warning">
      The store no longer has {plural(missing, 'triple')} that you removed or edited. Someone else may have been at
      work. If you write anyway, your new values are added beside theirs.
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <ul aria-label="No longer in the store" tabIndex={0} className={styles.lines}>
        {missingTriples.map((triple) => (
          <li key={triple}>
            <code>{triple}</code>
          </li>
        ))}
        {missing > missingTriples.length && <li>and {plural(missing - missingTriples.length, 'other')}</li>}
      </ul>
    </Callout>
  );
}

export function WriteBackDialog({ origin, onClose }: { origin: OriginSummary; onClose: () => void }): ReactNode {
  const [preview, setPreview] = useState<WriteBackPreview>();
  const [isStale, setIsStale] = useState(false);
  const [overrides, setOverrides] = useState(false);
  const job = useJob();
  const write = useJob();
  const { connection, graph, url, writtenAt } = origin;
  const name = connection?.name ?? url;

  function show(next: WriteBackPreview | undefined, hasChanged: boolean): void {
    setPreview(next);
    setIsStale(hasChanged);
    setOverrides(false);
  }

  async function check(): Promise<void> {
    write.cancel();
    show(await job.start('Checking the store', worker.remote.previewUpdate), false);
  }
  const checkAtFirst = useEffectEvent(check);
  useEffect(() => void checkAtFirst(), []);

  async function send(seen: WriteBackPreview): Promise<void> {
    const before = useDocument.getState().status;
    const outcome = await write.start('Checking again', (_, onProgress) => worker.remote.writeBack(seen, onProgress));
    if (!outcome) return;
    if (!outcome.written) return show(outcome.preview, true);
    // The edits may now count as saved, although a file that the document was once saved to lacks them.
    if (before?.unsavedChanges && useDocument.getState().status?.unsavedChanges === 0)
      await fileLinks.markBehind(before.id);
    if (outcome.doubt) notify(outcome.doubt, 'warning');
    else notify(`Wrote to ${name}: ${plural(seen.removed, 'triple')} removed, ${grouped(seen.added)} added.`);
    onClose();
  }

  const hasChanges = preview !== undefined && (preview.update !== '' || preview.missing > 0);
  return (
    <FormDialog
      title={`Write back to ${name}`}
      wide
      job={job}
      write={write}
      action="Write"
      canSubmit={hasChanges && (preview.missing === 0 || overrides)}
      onSubmit={() => preview && send(preview)}
      onClose={onClose}
      extra={
        <>
          {preview?.update && (
            <Button icon={Download} onPress={() => download(new Blob([preview.update]), 'update.ru')}>
              Download update
            </Button>
          )}
          {!preview && !job.progress && <Button onPress={check}>Check again</Button>}
          {connection && (job.error ?? write.error) && (
            <Button onPress={() => editSavedConnection(connection.id).then(check, reportError)}>Edit connection</Button>
          )}
        </>
      }
    >
      <Row>
        <strong>{graph ?? 'The default graph'}</strong>
        {hasChanges && <Badge tone="danger">{plural(preview.removed, 'triple')} to remove</Badge>}
        {hasChanges && <Badge tone="success">{plural(preview.added, 'triple')} to add</Badge>}
        {writtenAt && <Muted>Last written {new Date(writtenAt).toLocaleString()}</Muted>}
      </Row>
      {isStale && (
        <Callout tone="danger">The store changed after the preview, so nothing was written. Look again.</Callout>
      )}
      {preview && !hasChanges && <Callout>There is nothing to write: the store has had all your edits.</Callout>}
      {preview && preview.missing > 0 && (
        <>
          <Missing preview={preview} />
          <Checkbox checked={overrides} onChange={setOverrides}>
            Write the rest anyway
          </Checkbox>
        </>
      )}
      {preview && preview.graphs.length > 0 && (
        <Callout>
          This store’s default graph shows all its graphs together. Each edit goes to the graph that it belongs in:
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
          <ul aria-label="Graphs that change" tabIndex={0} className={styles.lines}>
            {preview.graphs.map((iri) => (
              <li key={iri}>
                <code>{iri}</code>
              </li>
            ))}
          </ul>
        </Callout>
      )}
      {preview?.update && <SparqlBox label="SPARQL Update" value={preview.update} />}
      {preview && preview.removed > 0 && preview.missing === 0 && (
        <Muted>Every triple to remove is still in the store. That is checked again when you write.</Muted>
      )}
    </FormDialog>
  );
}

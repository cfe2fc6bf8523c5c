import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PublishReport } from '../../stores/publish/publish.ts';
import { grouped, plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { download } from '../kit/download.ts';
import { JobState } from '../kit/job-state.tsx';
import { Callout } from '../kit/parts.tsx';
import { useJob } from '../kit/use-job.ts';
import { notify } from '../state/notices.ts';
import { refreshCatalog, useFetchChoices } from '../state/presets.ts';
import { EntityList } from './entity-list.tsx';
import styles from './remote.module.css';

interface PublishReportProps {
  readonly report: PublishReport;
  readonly connectionId: string;
  readonly index: string;
  readonly onClose: () => void;
}

/** Chooses the index's preset in the fetch row, making one if there is none. Resolves to its label. */
async function choosePreset(connectionId: string, index: string): Promise<string> {
  const { name, url } = await worker.remote.getConnection(connectionId);
  const existing = (await refreshCatalog()).presets.find(
    ({ preset: { backend } }) => backend.type === 'opensearch' && backend.url === url && backend.index === index,
  );
  const label = existing?.preset.label ?? `${index} (${name})`.slice(0, 80);
  const draft = { label, backend: { type: 'opensearch', url, index } };
  const preset = existing?.id ?? (await worker.fetch.savePreset({ draft }, false));
  await refreshCatalog();
  useFetchChoices.setState({ preset });
  return label;
}

export function PublishReportDialog({ report, connectionId, index, onClose }: PublishReportProps): ReactNode {
  const { total, published, removed, failures, createdIndex, unmarked, stopped } = report;
  const job = useJob();

  async function search(): Promise<void> {
    const label = await job.start('Making a preset', () => choosePreset(connectionId, index));
    if (!label) return;
    notify(`The fetch row now searches “${label}”.`);
    onClose();
  }

  const downloadFailures = (): void =>
    download(new Blob([`${JSON.stringify(failures, null, 2)}\n`]), `${index}-failures.json`);

  return (
    <Dialog
      title="Publish to OpenSearch"
      onClose={onClose}
      footer={
        <>
          <span className={styles.extra}>
            {failures.length > 0 && (
              <Button icon={Download} onPress={downloadFailures}>
                Download failures
              </Button>
            )}
          </span>
          <Button autoFocus onPress={onClose}>
            Done
          </Button>
          <Button variant="primary" isDisabled={published === 0} onPress={search}>
            Search this index
          </Button>
        </>
      }
    >
      <div role="status">
        <Callout tone={published === total && failures.length === 0 && !stopped ? 'success' : 'warning'}>
          Published {published < total && `${grouped(published)} of `}
          {plural(total, 'entity', 'entities')} to {createdIndex && 'the new index '}
          {index}.{removed > 0 && ` Removed ${grouped(removed)}.`}
          {failures.length > 0 && ` The cluster refused ${grouped(failures.length)}.`}
        </Callout>
      </div>
      {stopped && <Callout tone="danger">Not all were sent. {stopped}</Callout>}
      {unmarked && (
        <Callout tone="warning">
          The index could not be given the field that marks this document’s entities, so a later publishing cannot
          remove them. {unmarked}
        </Callout>
      )}
      {failures.length > 0 && <EntityList label="Failed items" entities={failures} />}
      <JobState job={job} />
    </Dialog>
  );
}

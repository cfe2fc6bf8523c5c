import { type ReactNode, useState } from 'react';
import { SERVICE_PAUSE_MS } from '../../../fetch/linking/pace.ts';
import type { ListedPreset } from '../../../fetch/presets/preset-catalog.ts';
import { plural } from '../../../text/plural.ts';
import { workerForThisDocument } from '../../../worker/client.ts';
import type { GatheredFacts } from '../../../worker/fetch/fetch-facts.ts';
import type { FactSource, LinkedGroup } from '../../../worker/fetch/linked-resources.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { JobState } from '../../kit/job-state.tsx';
import { Callout, Checkbox, Muted } from '../../kit/parts.tsx';
import { useJob } from '../../kit/use-job.ts';
import { confirmCredentials } from '../confirm-credentials.ts';
import { hostOfPreset } from '../preset-host.ts';
import styles from './facts.module.css';
import { FactsPreview } from './facts-preview.tsx';

interface FactsDialogProps {
  readonly groups: readonly LinkedGroup[];
  readonly presets: readonly ListedPreset[];
  readonly onClose: () => void;
}

/** First what to ask about and where, then the progress, then the preview of what came. */
export function FactsDialog({ groups: given, presets, onClose }: FactsDialogProps): ReactNode {
  const [worker] = useState(workerForThisDocument);
  const [id] = useState(() => crypto.randomUUID());
  const [groups, setGroups] = useState(() => given.map((group) => ({ ...group, isTicked: group.isLikely })));
  const [gathered, setGathered] = useState<GatheredFacts>();
  const [isFetching, setFetching] = useState(false);
  const job = useJob();
  const ticked = groups.filter(({ isTicked }) => isTicked);
  const count = new Set(ticked.flatMap(({ members }) => members.map(({ resource }) => resource))).size;
  const asked = ticked.flatMap(({ members, source }) => (source === 'library' ? [] : members.map(({ iri }) => iri)));
  const minutes = Math.floor((new Set(asked).size * SERVICE_PAUSE_MS) / 60_000);

  async function run(): Promise<void> {
    setGathered(undefined);
    setFetching(true);
    await job.start('Fetching', (...task) => worker.linking.gather(id, ticked, ...task, confirmCredentials));
    setGathered(await worker.linking.gathered().finally(() => setFetching(false)));
  }

  if (gathered?.fetched) return <FactsPreview gathered={gathered} onResume={run} onClose={onClose} />;

  const alter = (at: number, change: Partial<(typeof groups)[number]>): void =>
    setGroups(groups.map((group, index) => (index === at ? { ...group, ...change } : group)));
  const footer = job.progress ? (
    <div className={styles.working}>
      <JobState job={job} />
    </div>
  ) : (
    <>
      {minutes > 1 && <Muted>At a polite pace this takes over {plural(minutes, 'minute')}.</Muted>}
      <Button isDisabled={isFetching} onPress={onClose}>
        Cancel
      </Button>
      <Button variant="primary" autoFocus isDisabled={count === 0 || isFetching} onPress={run}>
        Fetch for {plural(count, 'resource')}
      </Button>
    </>
  );
  const faults = job.error ? [job.error] : (gathered?.faults ?? []);
  return (
    <Dialog title="Fetch facts" wide onClose={onClose} footer={footer}>
      {groups.length === 0 ? (
        <Callout>Nothing here links to a resource outside the document. Use “Link names…” first.</Callout>
      ) : (
        <Muted>
          You choose the properties next. A host is asked for one resource at a time, and Cancel keeps what has come.
        </Muted>
      )}
      <ul aria-label="Linked resources" className={styles.groups} hidden={groups.length === 0}>
        {groups.map(({ predicate, host, members, source, isTicked }, at) => {
          const name = predicate.short ?? predicate.value;
          return (
            <li key={`${predicate.key} ${members[0].iri}`}>
              <Checkbox checked={isTicked} disabled={isFetching} onChange={(on) => alter(at, { isTicked: on })}>
                <b>{name}</b>{' '}
                <Muted>
                  {plural(members.length, 'resource')} at {host}
                </Muted>
              </Checkbox>
              <select
                aria-label={`Source for ${name} at ${host}`}
                value={source}
                disabled={isFetching}
                onChange={({ target }) => alter(at, { source: target.value as FactSource, isTicked: true })}
              >
                <option value="library">The offline library</option>
                <option value="address">Their own addresses</option>
                {presets.filter(hostOfPreset).map((listed) => (
                  <option key={listed.id} value={`preset ${listed.id}`}>
                    {`${listed.preset.label} (${hostOfPreset(listed)})`}
                  </option>
                ))}
              </select>
            </li>
          );
        })}
      </ul>
      {faults.length > 0 && <Callout tone="danger">No facts came. {faults[0]}</Callout>}
    </Dialog>
  );
}
